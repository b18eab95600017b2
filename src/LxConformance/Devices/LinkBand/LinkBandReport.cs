using System.Text;
using System.Text.Json.Nodes;
using LxConformance.Foundation;
using LxConformance.Recordings.Export;

namespace LxConformance.Devices.LinkBand;

internal sealed record LinkBandFinding(LinkBandRule Rule, string Detail);

/// <summary>What checking one Link Band file found. <paramref name="Summary"/> says what the file holds.</summary>
internal sealed record LinkBandReport(string Source, string Summary, IReadOnlyList<LinkBandFinding> Findings)
{
    private const int Version = 1;

    /// <summary>A broken MUST fails the file; so does a broken SHOULD when <paramref name="strict"/>.</summary>
    public bool Passes(bool strict = false) => Count(LinkBandLevel.Must) == 0 && (!strict || Count(LinkBandLevel.Should) == 0);

    public string ToText(bool strict = false)
    {
        var text = new StringBuilder().Append(Printable.Escape($"{Source}: {Summary}")).Append("\n\n");
        foreach (var (rule, detail) in Findings)
        {
            var (mark, level) = rule.Level switch
            {
                LinkBandLevel.Must => ("FAIL", "MUST "),
                LinkBandLevel.Should => (strict ? "FAIL" : "WARN", "SHOULD "),
                _ => ("INFO", ""),
            };
            text.Append(FormattableString.Invariant($"{mark} {level}{rule.Id} ({rule.Clause})\n  {Printable.Escape(detail)}\n"));
        }

        var counts = $"{Count(LinkBandLevel.Must)} MUST and {Count(LinkBandLevel.Should)} SHOULD findings";
        return $"{text}{(Findings.Count > 0 ? "\n" : "")}{Verdict(strict)}: {counts}\n";
    }

    public string ToJson(bool strict = false) => TextOutput.Json(
        new JsonObject
        {
            ["format"] = "lxconf-linkband-report",
            ["version"] = Version,
            ["source"] = Source,
            ["summary"] = Summary,
            ["verdict"] = Verdict(strict),
            ["findings"] = new JsonArray([.. Findings.Select(finding => new JsonObject
            {
                ["rule"] = finding.Rule.Id,
                ["level"] = finding.Rule.Level.ToString().ToLowerInvariant(),
                ["clause"] = finding.Rule.Clause,
                ["detail"] = finding.Detail,
            })]),
        },
        indented: true) + "\n";

    private string Verdict(bool strict) => Passes(strict) ? "pass" : "fail";

    private int Count(LinkBandLevel level) => Findings.Count(finding => finding.Rule.Level == level);
}
