using LxConformance.Foundation;

namespace LxConformance.Recordings.Import;

/// <summary>
/// Lets <c>GZipStream</c> notice a file that was cut short, which it otherwise takes for complete. After the file comes one
/// zero byte: following a whole file that ends the reading, whereas a cut one swallows it and asks for more.
/// </summary>
internal sealed class GzipInput(Stream source) : ForwardStream
{
    private bool hasEnded;

    public override int Read(Span<byte> buffer)
    {
        if (source.Read(buffer) is var count && (count > 0 || buffer.IsEmpty))
        {
            return count;
        }

        buffer[0] = hasEnded ? throw new EndOfStreamException() : (byte)0;
        hasEnded = true;
        return 1;
    }
}
