using LxConformance.Conformance.Diagnosis;
using LxConformance.Conformance.Rules;
using LxConformance.Conformance.Vectors;
using LxConformance.Foundation;

namespace LxConformance.Conformance.Judging;

/// <summary>Failures that a team has accepted for now: one vector ID, pattern or rule ID a line. The list must stay exact.</summary>
internal sealed class KnownFailures
{
    private const int FormatVersion = 1;
    private const string VersionKey = "version:";
    private const int LargestFile = 1 << 20;

    private readonly string source;
    private readonly List<(int Line, string Text)> entries = [];

    public KnownFailures(string source, string text)
    {
        this.source = source;
        foreach (var (index, line) in text.ReplaceLineEndings("\n").Split('\n').Index())
        {
            var entry = line.Split('#')[0].Trim().Trim('\x1a', '\uFEFF');
            var isVersion = entry.StartsWith(VersionKey, StringComparison.OrdinalIgnoreCase);
            if (isVersion && entry[VersionKey.Length..].Trim() != $"{FormatVersion}")
            {
                throw InvalidInputException.At(
                    source, index + 1, $"this lxconf reads known-failure lists of version {FormatVersion} only");
            }

            if (!isVersion && entry.Length > 0)
            {
                entries.Add((index + 1, entry));
            }
        }
    }

    public static KnownFailures None { get; } = new("", "");

    public bool IsEmpty => entries.Count == 0;

    public static KnownFailures Load(string path) => new(path, TextInput.ReadAll(path, LargestFile));

    /// <summary>A list that accepts exactly these failures.</summary>
    public static string Listing(IEnumerable<VectorResult> failures)
    {
        var lines = failures.Select(result => $"{result.Vector.Id}  # {string.Join(' ', result.Causes.Select(cause => cause.Rule.Id))}\n");
        return $"{VersionKey} {FormatVersion}\n{string.Concat(lines)}";
    }

    public bool Lists(Vector vector) => entries.Any(entry => VectorFilter.Matches(entry.Text, vector.Id));

    public bool Excuses(Violation violation, Cause cause) =>
        Lists(violation.Vector) || entries.Any(entry => Names(entry.Text, violation, cause));

    /// <summary>A message for each entry that is stale, or whose failure no longer happens.</summary>
    public IEnumerable<string> Problems(Target target, IReadOnlyList<Vector> available, IReadOnlyList<VectorResult> results, bool strict)
    {
        var ranAll = results.Count(result => result.Judgements.Count > 0) == available.Count;
        foreach (var (line, text) in entries)
        {
            var place = $"{source}:{line}: {Printable.Excerpt(text)}";
            if (target.Suite.Rules.Concat(ContractRules.All).Concat(PortRules.All).Any(rule => rule.Id == text))
            {
                var causes = results.SelectMany(result => result.Causes).Distinct();
                if (ranAll && !causes.Any(cause => cause.Rule.FormerMust == text || IsFailureOf(text, cause)))
                {
                    yield return $"{place} is listed, but no longer broken; remove the entry";
                }
            }
            else if (available.Any(vector => VectorFilter.Matches(text, vector.Id)))
            {
                var passed = results.Where(result => result.Status == VectorStatus.UnexpectedPass).Select(result => result.Vector.Id);
                foreach (var id in passed.Where(id => VectorFilter.Matches(text, id)))
                {
                    yield return $"{place} is listed, but {(text == id ? "it" : id)} passes; remove the entry";
                }
            }
            else if (!BelongsElsewhere(text, target.Suite))
            {
                yield return $"{place} is stale: it names no vector and no rule";
            }
        }

        bool IsFailureOf(string id, Cause cause) => cause.Fails(strict) && cause.Violations.Any(violation => Names(id, violation, cause));
    }

    // Up to release 1.1, running out of time broke the vector's own condition, so a list may name that.
    private static bool Names(string id, Violation violation, Cause cause) =>
        cause.Rule.Id == id || cause.Rule.FormerMust == id || violation.Rule.Id == id
        || (violation.Rule == ContractRules.Time && violation.Vector.Condition?.Id == id);

    // One list may serve several devices. Only a run of the other device has loaded a team's own vectors for it.
    private static bool BelongsElsewhere(string text, Suite running) => Suites.All.Any(suite =>
        (suite != running && text.StartsWith($"{suite.Name}/", StringComparison.Ordinal))
        || suite.Rules.Any(rule => rule.Id == text)
        || suite.BuiltInVectors().Exists(vector => VectorFilter.Matches(text, vector.Id)));
}
