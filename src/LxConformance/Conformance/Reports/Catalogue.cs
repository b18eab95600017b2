using System.Text;
using LxConformance.Conformance.Inspection;
using LxConformance.Conformance.Lxsdf;
using LxConformance.Conformance.Rules;
using LxConformance.Conformance.Running;
using LxConformance.Conformance.Vectors;
using LxConformance.Foundation;

namespace LxConformance.Conformance.Reports;

/// <summary>Every rule and vector, for looking up.</summary>
internal sealed class Catalogue
{
    private readonly List<(Suite Suite, Vector Vector)> vectors =
        [.. Suites.All.SelectMany(suite => VectorsOf(suite).Select(vector => (suite, vector)))];

    /// <summary>The rules that bind a decoder and have vectors of their own.</summary>
    public static IEnumerable<Rule> DecoderRules => Suites.All.SelectMany(suite => suite.Rules).Distinct();

    /// <summary>The rules by which inspect judges a stream or a file.</summary>
    public static IEnumerable<Rule> InspectionRules =>
        [.. StreamRules.All, .. Suites.OfDevices.SelectMany(suite => suite.StreamRules),
            .. Suites.OfFiles.SelectMany(files => files.Rules)];

    public static IEnumerable<Rule> AllRules => [.. DecoderRules, .. ContractRules.All, .. PortRules.All, .. InspectionRules];

    public List<string> VectorsFor(Rule rule) =>
        [.. vectors.Where(entry => entry.Vector.Rules.Contains(rule)).Select(entry => entry.Vector.Id)];

    public string Explain(string id)
    {
        if (AllRules.FirstOrDefault(rule => rule.Id.Equals(id, StringComparison.OrdinalIgnoreCase)) is { } found)
        {
            var tested = string.Concat(VectorsFor(found).Select(vector => $"  {vector}\n"));
            return $"{found}\n\n{found.Explanation}\n" + (tested.Length == 0 ? "" : $"\nVectors:\n{tested}");
        }

        return vectors.Find(entry => entry.Vector.Id.Equals(id, StringComparison.OrdinalIgnoreCase)) is ({ } suite, { } vector)
            ? Explain(suite, vector)
            : throw new InvalidInputException(
                Spelling.Unknown("rule or vector", id, AllRules.Select(rule => rule.Id).Concat(vectors.Select(entry => entry.Vector.Id))));
    }

    /// <summary>docs/rules.md: clause, rule, vectors.</summary>
    public string ToMarkdown()
    {
        var page = new StringBuilder("""
            # Rules

            `lxconf explain --markdown` writes this page, and `lxconf explain ID` shows one rule or vector. A broken MUST fails
            a run. A broken SHOULD is a warning, or a failure with `--strict`. An INFO rule allows several behaviours, and the
            report says which it saw.

            A MUST rests on a clause, on what a real device was seen to send, or on the [decoder contract](decoder-contract.md). A decoder
            that follows the vendor's document to the letter breaks none. Good practice beyond that is a SHOULD.

            LXE12 V3 and LXE10 V2 are the English editions of LAXTHA's T2 and T2A standards, and table 3 of LXE12 is its sample parser.
            UM10204 is revision 6 of NXP's I²C specification. The devices' documents are named on the pages for
            [the FX2 and the ubpulse](wire-formats.md), [the E2](e2.md) and [the Link Band](linkband-radio.md).
            The vectors listed are those that aim at a rule. Every vector also judges every field in its packets.

            ## Decoders

            | Clause | Rule | Level | Explanation | Vectors |
            |---|---|---|---|---|

            """);
        AddRows(DecoderRules, rule => Listed(VectorsFor(rule)));
        AddRows(ContractRules.All, _ => " all |");
        AddRows(PortRules.All, rule => VectorsFor(rule) is [_, ..] ids ? Listed(ids) : " all, on a pseudo-terminal |");
        page.Append("\n## Streams and files, for `lxconf inspect`\n\n| Clause | Rule | Level | Explanation |\n|---|---|---|---|\n");
        AddRows(InspectionRules, _ => "");
        return page.ToString();

        static string Listed(List<string> ids) => $" {string.Join(", ", ids.Select(id => $"`{id}`"))} |";

        void AddRows(IEnumerable<Rule> rules, Func<Rule, string> rest) => page.AppendJoin("", rules
            .OrderBy(rule => rule.Clause, StringComparer.Ordinal)
            .Select(rule => $"| {rule.Clause} | `{rule.Id}` | {rule.LevelName} | {rule.Explanation} |{rest(rule)}\n"));
    }

    private static List<Vector> VectorsOf(Suite suite)
    {
        var stored = suite.BuiltInVectors();
        if (suite is not LxsdfSuite serial)
        {
            return stored;
        }

        stored.Add(DefaultModes.VectorFor(suite));
        return serial.CommandListener is { } create ? [.. stored, create().Vector] : stored;
    }

    private static string Explain(Suite suite, Vector vector)
    {
        var reads = vector.ChunkEnds.Count == 0 ? "" : $", in {vector.ChunkEnds.Count + 1} reads";
        var text = new StringBuilder($"{vector.Id}\n\n{vector.Purpose}\n\n");
        text.AppendJoin("", vector.Rules.Select(rule => $"{rule}\n  {rule.Explanation}\n"));
        if (vector.Expected.Count > 0)
        {
            var size = $"{Plural.Of(vector.Bytes.Length, "byte")} and {Plural.Of(vector.Expected.Count, suite.Unit)}";
            text.Append($"\n{size}{reads}. It starts:\n");
            text.AppendJoin("", vector.Expected.Take(4)
                .Select((row, index) => $"  {suite.Excerpt(vector, index, null)}\n    {Describe(row)}\n"));
        }

        return text.ToString();
    }

    private static string Describe(ExpectedRecord row) => row.Values.Length == 0
        ? "damaged: no record, or any"
        : string.Join(", ", row.Values.Where(value => !value.MayBeAbsent).Select(value => $"{value.Field} {value}"));
}
