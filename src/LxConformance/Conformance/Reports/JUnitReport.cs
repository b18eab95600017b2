using System.Globalization;
using System.Xml.Linq;
using LxConformance.Conformance.Judging;
using LxConformance.Foundation;

namespace LxConformance.Conformance.Reports;

/// <summary>JUnit XML: a test case for each vector, and one for each other reason that a run does not pass.</summary>
internal static class JUnitReport
{
    public static string Render(Report report)
    {
        var certification = report.Certification;
        var name = $"lxconf.{certification.Target.Name}";
        List<XElement> cases =
        [
            .. certification.Results.Select(result => Case(name, result.Vector.Id, Elapsed(result), Outcome(report, result))),
            .. OtherFailures(report).Select(other => Case(name, other.Name, TimeSpan.Zero, other.Failure)),
        ];
        XAttribute[] Totals() =>
        [
            new("name", name), new("tests", cases.Count), new("failures", cases.Elements("failure").Count()), new("errors", 0),
            new("time", Seconds(TimeSpan.FromTicks(certification.Results.Sum(result => Elapsed(result).Ticks)))),
        ];
        var suite = new XElement(
            "testsuite",
            Totals(),
            new XAttribute("skipped", cases.Elements("skipped").Count()),
            new XAttribute("timestamp", report.Time.ToString("s", CultureInfo.InvariantCulture)),
            new XElement("properties", Property("verdict", report.VerdictName), Property("decoder", report.Decoder),
                Property("suite_version", Report.SuiteVersion), Property("vector_digest", report.Digest)),
            cases);
        return $"<?xml version=\"1.0\" encoding=\"utf-8\"?>\n{new XElement("testsuites", Totals(), suite)}\n";
    }

    private static IEnumerable<(string Name, XElement Failure)> OtherFailures(Report report)
    {
        var certification = report.Certification;
        if (!certification.Coverage.PrintedNothing && certification.Coverage.With(FieldStatus.NeverPrinted).Count > 0)
        {
            yield return ("coverage", Failure("partial", "some fields were never printed", report.CoverageAdvice()));
        }

        if (certification.ListProblems.Count > 0)
        {
            var failure = Failure("known-failures", "the list of known failures is out of date", certification.ListProblems);
            yield return ("known-failures", failure);
        }

        // A known failure can cut a run short, and then every case would be passed or skipped.
        if (certification.Count(VectorStatus.NotRun) > 0 && certification.Count(VectorStatus.Failed) == 0)
        {
            yield return ("not-run", Failure("not-run", "the run was cut short", [report.Tally()]));
        }
    }

    private static TimeSpan Elapsed(VectorResult result) => result.Judgements is [var first, ..] ? first.Answer.Elapsed : TimeSpan.Zero;

    private static XElement? Outcome(Report report, VectorResult result)
    {
        var lines = result.Causes.SelectMany(cause => TextReport.Entry(report, cause, cause.In(result.Vector).First()));
        return result.Status switch
        {
            VectorStatus.Failed when result.Causes[0] is var cause =>
                Failure(cause.Rule.Id, cause.In(result.Vector).First().Describe(report.Certification.Suite.Unit), lines),
            VectorStatus.Warned => new("system-out", Text(lines)),
            VectorStatus.KnownFailure => new("skipped", new XAttribute("message", $"known failure: {result.Causes[0].Rule.Id}")),
            VectorStatus.NotRun => new("skipped", new XAttribute("message", "not run, as the decoder kept misbehaving")),
            _ => null,
        };
    }

    private static XElement Case(string className, string name, TimeSpan time, XElement? outcome) =>
        new("testcase", new XAttribute("classname", className), new XAttribute("name", name),
            new XAttribute("time", Seconds(time)), outcome);

    private static XElement Failure(string type, string message, IEnumerable<string> lines) =>
        new("failure", new XAttribute("type", type), new XAttribute("message", Printable.Escape(message)), Text(lines));

    private static XElement Property(string name, string value) =>
        new("property", new XAttribute("name", name), new XAttribute("value", Printable.Escape(value)));

    private static string Text(IEnumerable<string> lines) => Printable.EscapeLines(string.Join('\n', lines));

    private static string Seconds(TimeSpan time) => time.TotalSeconds.ToString("0.000", CultureInfo.InvariantCulture);
}
