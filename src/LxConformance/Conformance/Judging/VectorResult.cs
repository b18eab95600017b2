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

/// <summary>How one vector came out.</summary>
/// <param name="Vector">The vector.</param>
/// <param name="Status">Its outcome.</param>
/// <param name="Judgements">One for each kind of record that the program prints; none when the vector did not run.</param>
/// <param name="Causes">The causes that it shows.</param>
internal sealed record VectorResult(Vector Vector, VectorStatus Status, IReadOnlyList<Judgement> Judgements, IReadOnlyList<Cause> Causes);
