using LxConformance.Conformance.Records;

namespace LxConformance.Conformance.Judging;

/// <summary>What the user asks to be judged by.</summary>
internal sealed record Criteria
{
    /// <summary>The subset declared with --fields; null for every field.</summary>
    public IReadOnlyList<Field>? Fields { get; init; }

    public bool Strict { get; init; }

    public KnownFailures KnownFailures { get; init; } = KnownFailures.None;
}
