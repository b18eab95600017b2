namespace LxConformance.Foundation;

/// <summary>A stream whose first bytes can be examined before it is read, even when it is a pipe.</summary>
internal sealed class PeekedStream : Stream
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

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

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

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            source.Dispose();
        }

        base.Dispose(disposing);
    }
}
