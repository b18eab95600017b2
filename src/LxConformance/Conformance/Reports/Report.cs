using System.Reflection;
using LxConformance.Conformance.Diagnosis;
using LxConformance.Conformance.Judging;
using LxConformance.Conformance.Printing;
using LxConformance.Conformance.Rules;
using LxConformance.Conformance.Running;
using LxConformance.Conformance.Vectors;
using LxConformance.Foundation;

namespace LxConformance.Conformance.Reports;

/// <summary>A certification with the circumstances of its run, and the wording that every kind of report shares.</summary>
/// <param name="Certification">The judgement.</param>
/// <param name="Decoder">The decoder's command, or where its output came from.</param>
internal sealed record Report(Certification Certification, string Decoder)
{
    private static readonly Dictionary<string, Func<Report, string>> Formats = new(StringComparer.OrdinalIgnoreCase)
    {
        [".json"] = JsonReport.Render,
        [".xml"] = JUnitReport.Render,
        [".html"] = Certificate.Render,
        [".htm"] = Certificate.Render,
    };

    private string? digest;

    public static string SuiteVersion { get; } =
        typeof(Report).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

    /// <summary>The command that runs one vector again; null when there is none.</summary>
    public Func<string, string?> Again { get; init; } = _ => null;

    /// <summary>How the output was read, when that was not by the decoder contract.</summary>
    public OutputLayout? Layout { get; init; }

    public IReadOnlyList<ProgramFile> ProgramFiles { get; init; } = [];

    /// <summary>The Python libraries in which lxconf stood in for the device's port or radio.</summary>
    public IReadOnlyList<string> StandIns { get; init; } = [];

    public IEnumerable<string> StandInNotes => StandIns.Select(
        library => $"lxconf answered the program's calls to {library}, so the system's own ports and Bluetooth were not tested");

    /// <summary>The command that learns to read this program; null when there is none.</summary>
    public string? Init { get; init; }

    /// <summary>Every convention and selection that the verdict rests on.</summary>
    public IEnumerable<string> Assumptions => Layout?.Assumptions() ?? [];

    public IReadOnlyList<string> Unjudged => Layout?.Unjudged ?? [];

    public DateTimeOffset Time { get; init; } = DateTimeOffset.UtcNow;

    /// <summary>Identifies the chosen vectors: their bytes, expectations and boundaries.</summary>
    public string Digest => digest ??= VectorStore.Digest(Certification.Suite, [.. Certification.Results.Select(result => result.Vector)]);

    public string VerdictName => Certification.Verdict.ToString().ToLowerInvariant();

    /// <summary>Checks a report's file name, so that a mistake in it shows before the run and not after.</summary>
    public static string CheckPath(string path) => Formats.ContainsKey(Path.GetExtension(path))
        ? path
        : throw new InvalidInputException(
            $"'{Printable.Excerpt(path)}' does not say which report to write; end it in .json, .xml or .html");

    public static string SnakeCase(Enum value) => System.Text.Json.JsonNamingPolicy.SnakeCaseLower.ConvertName(value.ToString());

    public void Save(string path) => OutputFile.WriteText(path, Formats[Path.GetExtension(CheckPath(path))](this));

    public string Label(Cause cause)
    {
        if (!cause.Fails(Certification.Criteria.Strict))
        {
            return "WARN";
        }

        return Certification.IsKnown(cause) ? "KNOWN" : "FAIL";
    }

    public string? Excerpt(Violation violation) =>
        violation.Row < 0 ? null : Certification.Suite.Excerpt(violation.Vector, violation.Row, violation.Field);

    public string Locate(Violation violation) => $"{violation.Vector.Id}, {violation.Describe(Certification.Suite.Unit)}";

    public static string Extent(Cause cause)
    {
        var others = cause.Violations.Where(violation => violation.IsPlain || !cause.Example.IsPlain)
            .Select(violation => violation.Rule).Where(rule => rule.Level == cause.Rule.Level && rule != cause.Rule).Distinct().ToList();
        var also = others.Count == 0
            ? ""
            : $", also under {string.Join(", ", others.Take(4).Select(rule => rule.Id))}{(others.Count > 4 ? " and others" : "")}";
        return $"{Plural.Of(cause.Findings, "finding")} in {Plural.Of(cause.VectorIds.Count(), "vector")}{also}";
    }

    public string Tally()
    {
        (VectorStatus Status, string Words)[] kinds =
        [
            (VectorStatus.Failed, "failed"),
            (VectorStatus.KnownFailure, "failed as known"),
            (VectorStatus.UnexpectedPass, "passed unexpectedly"),
            (VectorStatus.NotRun, "not run, as the decoder kept misbehaving"),
        ];
        var warned = Certification.Count(VectorStatus.Warned);
        var passed = $"{Certification.Count(VectorStatus.Passed) + warned} of {Plural.Of(Certification.Results.Count, "vector")} passed";
        return string.Join(", ", kinds.Where(kind => Certification.Count(kind.Status) > 0)
            .Select(kind => $"{Certification.Count(kind.Status)} {kind.Words}")
            .Prepend(warned == 0 ? passed : $"{passed} ({warned} with warnings)"));
    }

    /// <summary>What to do about fields that were never printed, or output that could not be read.</summary>
    public IEnumerable<string> CoverageAdvice()
    {
        var coverage = Certification.Coverage;
        var missing = coverage.With(FieldStatus.NeverPrinted);
        if (missing.Count > 0 && !coverage.PrintedNothing)
        {
            yield return $"never printed, so not covered: {string.Join(", ", missing)}";
            yield return Certification.Verdict == Verdict.Fail && missing.Count > coverage.With(FieldStatus.Covered).Count
                ? $"is --device {Certification.Target.Name} right? If so, declare the subset with: {coverage.FieldsOption()}"
                : $"to certify this subset on purpose, add: {coverage.FieldsOption()}";
        }

        if (coverage.MapSuggestions().ToList() is { Count: > 0 } pairs)
        {
            var options = DecoderCommand.Quote(pairs.SelectMany(pair => new[] { "--map", pair }));
            yield return $"if the decoder only names them differently, add: {options}";
        }

        var isUnread = Certification.Causes.Any(
            cause => cause.Rule == ContractRules.Format || (cause.Rule == ContractRules.Empty && cause.Hypotheses.Count == 0));
        if (Init is not null && (isUnread || (missing.Count > 0 && coverage.UnknownNames.Count > 0)))
        {
            yield return $"to have lxconf learn what the program prints, run: {Init}";
        }
    }

    public IEnumerable<(Rule Rule, int Vectors, string Outcome)> RuleCoverage() => RuleOutcomes.Of(Certification);
}
