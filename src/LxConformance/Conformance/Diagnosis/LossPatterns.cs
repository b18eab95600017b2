using LxConformance.Conformance.Judging;
using LxConformance.Conformance.Rules;
using LxConformance.Conformance.Vectors;

namespace LxConformance.Conformance.Diagnosis;

/// <summary>Looks for what the packets that got no record have in common.</summary>
internal static class LossPatterns
{
    private const int FewestForAPattern = 3;
    private const byte CtrlZ = 0x1a;
    private const string TextMode = "as Windows reads stdin in text mode; call _setmode(_fileno(stdin), _O_BINARY) first";

    public static IEnumerable<string> For(Violation example, Judgement judgement, IReadOnlyList<Judgement> all)
    {
        var lost = Lost(judgement);
        var kept = Kept(judgement);
        if (example.Kind != ViolationKind.MissingRecord || lost.Count < FewestForAPattern)
        {
            return [];
        }

        if (kept.Count == 0 || kept[^1] < lost[0])
        {
            var before = judgement.Vector.Padding.RowsBefore;
            return kept.Count == 0
                ? ["no packet of this vector got a record"]
                : [$"no record comes after that of packet {kept[^1] - before}"];
        }

        // Here the ends of the reads decide what is lost, and a value that only this vector holds would be blamed by chance.
        if (judgement.Vector.Condition == Lxsdf.FramingRules.Chunks)
        {
            return [];
        }

        var ordinary = all.Where(other => other == judgement || (other.Vector.Condition is null && other.Answer.Breach is null)).ToList();
        return Packet(judgement, lost[0]).Values
            .Where(value => !value.MayBeAbsent && ordinary.TrueForAll(other => IsLostExactlyWith(value, other)))
            .Take(1).Select(value => $"records are missing exactly when {value.Field} is {value.Field.Show(value.Value)}");
    }

    /// <summary>The C library on Windows ends text at Ctrl-Z, and drops the CR of CR LF.</summary>
    public static IEnumerable<string> OfTextMode(IReadOnlyList<Judgement> all)
    {
        var ran = all.Where(judgement => judgement.Answer.Breach is null).ToList();
        var withCtrlZ = ran.FindAll(judgement => judgement.Vector.Bytes.Contains(CtrlZ));
        if (withCtrlZ.Count > 0 && withCtrlZ.TrueForAll(EndsAtCtrlZ))
        {
            return [$"the input ends at the first byte 0x1a, {TextMode}"];
        }

        var faulty = ran.FindAll(judgement => judgement.Vector.Condition is { Pervasive: true } && judgement.FramingFault is not null);
        return faulty.Count > 0 && faulty.TrueForAll(LosesOnlyLineEnds) ? [$"0x0d is dropped before 0x0a, {TextMode}"] : [];
    }

    private static bool EndsAtCtrlZ(Judgement judgement)
    {
        var end = Array.IndexOf(judgement.Vector.Bytes, CtrlZ);
        return judgement.Answer.Output.Records.Count <= judgement.Vector.Expected.Count(row => row.Offset < end);
    }

    private static bool LosesOnlyLineEnds(Judgement judgement)
    {
        var rows = judgement.Vector.Expected;
        return Enumerable.Range(0, rows.Count).All(row => judgement.RecordFor(row) is null == HoldsLineEnd(row));

        bool HoldsLineEnd(int row)
        {
            var end = row + 1 < rows.Count ? rows[row + 1].Offset : judgement.Vector.Bytes.Length;
            return judgement.Vector.Bytes.AsSpan(rows[row].Offset..end).IndexOf("\r\n"u8) >= 0;
        }
    }

    private static bool IsLostExactlyWith(Expectation value, Judgement judgement)
    {
        return Lost(judgement).TrueForAll(HasIt) && !Kept(judgement).Exists(HasIt);

        bool HasIt(int row) => Packet(judgement, row).For(value.Field)?.Value == value.Value;
    }

    private static ExpectedRecord Packet(Judgement judgement, int row) => (judgement.Vector.Whole ?? judgement.Vector).Expected[row];

    private static List<int> Lost(Judgement judgement) =>
        [.. judgement.Violations.Where(violation => violation.Kind == ViolationKind.MissingRecord).Select(violation => violation.Row)];

    private static List<int> Kept(Judgement judgement) =>
    [
        .. Enumerable.Range(0, judgement.Vector.Expected.Count)
            .Where(row => judgement.Vector.Expected[row].IsRequiredAt(RuleLevel.Should) && judgement.RecordFor(row) is not null),
    ];
}
