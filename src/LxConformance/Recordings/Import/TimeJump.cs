using static System.FormattableString;

namespace LxConformance.Recordings.Import;

/// <summary>The step, in seconds, that leads to a sample (counted from 0).</summary>
internal readonly record struct TimeJump(long Sample, double Step)
{
    public Annotation ToAnnotation(double rate) => new(Sample / rate, 0, Step < 0 ? "timestamp backwards" : "timestamp gap");
}

internal readonly record struct JumpTally(long Count, TimeJump First, double Largest)
{
    public JumpTally With(TimeJump jump) => new(Count + 1, Count == 0 ? jump : First, Math.Max(Largest, Math.Abs(jump.Step)));

    public override string ToString() => Count == 1
        ? Invariant($"once, by {Largest:G4} s, at sample {First.Sample + 1:N0}")
        : Invariant($"{Count:N0} times, by up to {Largest:G4} s, first at sample {First.Sample + 1:N0}");
}
