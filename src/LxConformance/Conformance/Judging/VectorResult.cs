using LxConformance.Conformance.Diagnosis;
using LxConformance.Conformance.Vectors;

namespace LxConformance.Conformance.Judging;

internal enum VectorStatus
{
    Passed,
    Warned,
    Failed,
    KnownFailure,

    /// <summary>It is listed as a known failure, and passed.</summary>
    UnexpectedPass,

    /// <summary>The run was cut short by a decoder that kept hanging or flooding.</summary>
    NotRun,
}

/// <summary>How one vector came out, and the causes that it shows.</summary>
internal sealed record VectorResult(Vector Vector, VectorStatus Status, Judgement? Judgement, IReadOnlyList<Cause> Causes);
