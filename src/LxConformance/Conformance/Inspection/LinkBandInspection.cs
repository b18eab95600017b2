using LxConformance.Conformance.Rules;
using LxConformance.Devices.LinkBand;
using LxConformance.Recordings;

namespace LxConformance.Conformance.Inspection;

/// <summary>The check of a Link Band file, in the form of every other inspection.</summary>
internal static class LinkBandInspection
{
    public static IEnumerable<Rule> Rules => LinkBandRule.All.Select(AsRule);

    public static InspectionReport Of(Stream bytes, string source, Job job)
    {
        var report = LinkBandInspector.Inspect(bytes, source, job);
        return new(source, [("Link Band file", report.Summary)],
            [.. report.Findings.Select(finding => new Finding(AsRule(finding.Rule), finding.Detail))]);
    }

    private static Rule AsRule(LinkBandRule rule) =>
        new(rule.Id, Enum.Parse<RuleLevel>(rule.Level.ToString()), $"Link Band data formats: {rule.Clause}", rule.Explanation);
}
