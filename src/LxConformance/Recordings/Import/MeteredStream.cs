using LxConformance.Foundation;

namespace LxConformance.Recordings.Import;

/// <summary>Counts the bytes read from a stream, and tells the running total to someone who may object by throwing.</summary>
internal sealed class MeteredStream(Stream source, Action<long>? afterRead = null) : ForwardStream
{
    public long BytesRead { get; private set; }

    public override int Read(Span<byte> buffer)
    {
        var count = ReadSource(buffer);
        BytesRead += count;
        afterRead?.Invoke(BytesRead);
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

    private int ReadSource(Span<byte> buffer)
    {
        try
        {
            return source.Read(buffer);
        }
        catch (Exception error) when (error.GetType().Name == "ZLibException" || error is InvalidDataException or EndOfStreamException
            or InvalidOperationException or NotImplementedException or ArgumentException
            or IndexOutOfRangeException or NotSupportedException)
        {
            // Decompressors report damage in all of these ways, the first with a type that cannot be named.
            throw new InvalidInputException("its compressed data is damaged or cut short");
        }
    }
}
