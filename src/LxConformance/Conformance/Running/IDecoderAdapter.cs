using LxConformance.Conformance.Judging;
using LxConformance.Conformance.Vectors;

namespace LxConformance.Conformance.Running;

/// <summary>What a decoder printed for one vector.</summary>
/// <param name="Vector">What it was given, with any packets that a port needed around it.</param>
/// <param name="Output">Its output.</param>
/// <param name="Misbehaviour">Null when it kept the contract.</param>
internal sealed record Transcript(Vector Vector, ReadOnlyMemory<byte> Output, Misbehaviour? Misbehaviour = null);

/// <summary>A way to get a vector to a decoder, and its output back.</summary>
internal interface IDecoderAdapter
{
    /// <summary>False when runs share something, such as one port or one output file.</summary>
    bool AllowsParallel => true;

    Transcript Run(Vector vector, CancellationToken cancel);

    /// <summary>Ends what the decoder's runs have left running, and names the vectors that left it.</summary>
    IReadOnlyCollection<string> EndStragglers() => [];
}
