namespace LxConformance.Conformance.Rules;

/// <summary>From the weakest to the strongest.</summary>
internal enum RuleLevel
{
    /// <summary>Several behaviours are right; the report says which it saw.</summary>
    Info,

    /// <summary>A warning, or a failure with --strict.</summary>
    Should,

    Must,
}

/// <summary>One statement that a verdict can cite. Its ID never changes.</summary>
internal sealed record Rule(string Id, RuleLevel Level, string Clause, string Explanation)
{
    public const string FramingTopic = "framing";

    /// <summary>The clause of good practice that no document asks for.</summary>
    public const string OwnAdvice = "our own advice";

    /// <summary>Rules that one bug tends to break together share a topic, and their findings one entry.</summary>
    public string Topic { get; init; } = Id;

    /// <summary>Breaking this rule can garble any packet, so no other finding can be told apart from it.</summary>
    public bool Pervasive { get; init; }

    /// <summary>For an informational rule: what the decoder does when it meets the vectors' expectation, and when not.</summary>
    public (string Met, string Otherwise) Behaviours { get; init; }

    /// <summary>The MUST that stood for this in release 1.0. A list of known failures may still name it, or its vectors.</summary>
    public string? FormerMust { get; init; }

    public string LevelName => Level.ToString().ToUpperInvariant();

    public static Rule Must(string id, string clause, string explanation) => new(id, RuleLevel.Must, clause, explanation);

    public static Rule Should(string id, string clause, string explanation) => new(id, RuleLevel.Should, clause, explanation);

    public static Rule Relaxed(string id, string explanation) => Should(id, OwnAdvice, explanation) with { FormerMust = id };

    public static Rule Info(string id, string clause, string explanation, string met, string otherwise) =>
        new(id, RuleLevel.Info, clause, explanation) { Behaviours = (met, otherwise) };

    public override string ToString() => $"{LevelName} {Id} ({Clause})";
}
