using LxConformance.Conformance.Records;
using LxConformance.Conformance.Rules;

namespace LxConformance.Conformance.Judging;

/// <summary>What the user asks to be judged by.</summary>
internal sealed record Criteria
{
    /// <summary>The subset declared with --fields; null for every field.</summary>
    public IReadOnlyList<Field>? Fields { get; init; }

    public bool Strict { get; init; }

    /// <summary>The weakest level of rule that it is a failure to break.</summary>
    public RuleLevel FailingLevel => Strict ? RuleLevel.Should : RuleLevel.Must;

    public KnownFailures KnownFailures { get; init; } = KnownFailures.None;
}
