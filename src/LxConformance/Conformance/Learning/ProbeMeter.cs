using LxConformance.Conformance.Running;

namespace LxConformance.Conformance.Learning;

/// <summary>Measures a program whose output cannot be read yet. All that can be known is whether it has begun to print.</summary>
/// <param name="greetingBytes">How much it prints before its first record.</param>
internal sealed class ProbeMeter(long greetingBytes) : IRecordMeter
{
    public int Count(ReadOnlyMemory<byte> output) => 0;

    public Shortfall ShortfallOf(Transcript transcript) => transcript.Size > greetingBytes ? Shortfall.None : Shortfall.Some;
}
