using LxConformance.Recordings.Text;

namespace LxConformance.Analysis.Scoring;

/// <summary>The names that users give their results, and what each means to the scorer.</summary>
internal static class ResultNames
{
    /// <summary>For a field or a column of times.</summary>
    public static readonly string[] Times = ["time_s", "time", "t", "timestamp", "onset", "seconds", "sample", "time_ms"];

    private static readonly string[] Endings = ["", "s", "s_s", "_ms", "s_ms", "_time", "_times", "_times_s", "_time_ms", "_times_ms"];

    private static readonly (string Name, string Meaning)[] Synonyms =
        [("heart_rate", "bpm"), ("hr", "bpm"), ("lf_hf_ratio", "lf_hf"), ("breath_rate", "breaths_per_min")];

    private static readonly Dictionary<string, string> Meanings = TrueIndices.Keys.SelectMany(IndexNames)
        .Concat(Synonyms)
        .Concat(EventNames(Results.Beats, "beat", "peak"))
        .Concat(EventNames(Results.Breaths, "breath"))
        .ToDictionary(pair => Heading.Key(pair.Name), pair => pair.Meaning);

    /// <summary>The name of an index or a kind of event, as the scorer spells it; null if it is neither.</summary>
    public static string? Canonical(string name) =>
        Meanings.GetValueOrDefault(Heading.Key(name)) ?? Meanings.GetValueOrDefault(KeyWithoutUnit(name));

    /// <summary><see cref="Results.Beats"/> or <see cref="Results.Breaths"/>; null for any other name.</summary>
    public static string? EventKind(string name) => Canonical(name) is (Results.Beats or Results.Breaths) and var kind ? kind : null;

    public static double SecondsPerUnit(string name) =>
        name.TrimEnd(')', ']', ' ').EndsWith("ms", StringComparison.OrdinalIgnoreCase) ? 0.001 : 1;

    public static string KeyWithoutUnit(string name) => Heading.Key(Heading.SplitUnit(name.Trim()).Name);

    private static IEnumerable<(string Name, string Meaning)> IndexNames(string key) =>
        new[] { key, $"{key}_ms", key.Replace("_index", "", StringComparison.Ordinal) }.Distinct().Select(name => (name, key));

    private static IEnumerable<(string Name, string Meaning)> EventNames(string kind, params string[] nouns) =>
        from noun in nouns
        from ending in Endings
        select (noun + ending, kind);
}
