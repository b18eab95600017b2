namespace LxConformance.Foundation;

/// <summary>A stream whose first bytes can be examined before it is read, even when it is a pipe.</summary>
internal sealed class PeekedStream : ForwardStream
{
    private readonly Stream source;
    private readonly ReadOnlyMemory<byte> head;
    private int headPosition;

    /// <summary>Takes ownership of <paramref name="source"/>, and waits for <paramref name="least"/> bytes or its end.</summary>
    public PeekedStream(Stream source, int most, int? least = null)
    {
        this.source = source;
        var bytes = new byte[most];
        head = bytes.AsMemory(0, source.ReadAtLeast(bytes, least ?? most, throwOnEndOfStream: false));
    }

    public ReadOnlySpan<byte> Head => head.Span;

    public override int Read(Span<byte> buffer)
    {
        if (headPosition == head.Length)
        {
            return source.Read(buffer);
        }

        var count = Math.Min(buffer.Length, head.Length - headPosition);
        Head.Slice(headPosition, count).CopyTo(buffer);
        headPosition += count;
        return count;
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            source.Dispose();
        }

        base.Dispose(disposing);
    }
}
