using LxConformance.Conformance.Lxsdf;
using LxConformance.Foundation;
using LxConformance.Protocol.Captures;

namespace LxConformance.Conformance;

/// <summary>A user's file or stdin, opened for a reference decoder.</summary>
internal sealed class ReferenceSource : IDisposable
{
    private const int BlockSize = 1 << 15;

    private readonly Stream bytes;

    /// <param name="path">The file, or "-".</param>
    /// <param name="target">The device; null to tell it from the stream.</param>
    public ReferenceSource(string path, Target? target)
    {
        bytes = target?.Suite is null or LxsdfSuite ? Capture.Open(path) : InputFile.Open(path);
        Target = target ?? Target.Parse(StreamIdentifier.Identify(ref bytes, path).Name);
    }

    public Target Target { get; }

    /// <summary>Each chunk is valid until the next.</summary>
    public IEnumerable<ReadOnlyMemory<byte>> Chunks(CancellationToken cancel)
    {
        var block = new byte[BlockSize];
        while (bytes.Read(block) is > 0 and var count)
        {
            yield return block.AsMemory(0, count);
            cancel.ThrowIfCancellationRequested();
        }
    }

    public void Dispose() => bytes.Dispose();
}
