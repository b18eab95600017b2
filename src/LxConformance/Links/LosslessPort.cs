using System.Buffers;
using System.Diagnostics;

namespace LxConformance.Links;

/// <summary>
/// Hands bytes to a program that opens a port, waiting for it as long as it takes and losing none: the opposite of a live device.
/// One thread uses it.
/// </summary>
internal abstract class LosslessPort : IDisposable
{
    /// <summary>A write of no more than this is not cut in two while it waits for room.</summary>
    public const int LargestWholeWrite = 512;

    private const int MostReceived = 1 << 16;

    private readonly ArrayBufferWriter<byte> received = new();

    /// <summary>What the program opens.</summary>
    public abstract string Address { get; }

    /// <summary>How many bytes the program is known to have read; or to have been sent, where the link cannot tell.</summary>
    public long Delivered { get; protected set; }

    /// <summary>The first 64 KB of what the program sent, as of the last call.</summary>
    public ReadOnlySpan<byte> Received => received.WrittenSpan;

    /// <summary>What the program has asked of the port; null where the link does not show it.</summary>
    public virtual LineSettings? Settings => null;

    /// <summary>How many bytes may be sent now. A link that holds few keeps a reserve, which only <see cref="Send"/> can use.</summary>
    public virtual int Room() => LargestWholeWrite;

    /// <summary>Returns once the bytes are on their way, which may be before the program has opened the port.</summary>
    public void Send(ReadOnlySpan<byte> bytes, CancellationToken cancel)
    {
        while (!bytes.IsEmpty)
        {
            cancel.ThrowIfCancellationRequested();
            Listen();
            var count = Offer(bytes);
            bytes = bytes[count..];
            if (count == 0)
            {
                Thread.Sleep(1);
            }
        }
    }

    /// <summary>Waits until the program has read all that was sent, as far as the link can tell.</summary>
    /// <returns>False when it read nothing for as long as <paramref name="patience"/>.</returns>
    public bool WaitUntilRead(TimeSpan patience, CancellationToken cancel)
    {
        var delivered = Delivered;
        var idle = Stopwatch.StartNew();
        for (Listen(); !IsDrained(); Listen())
        {
            cancel.ThrowIfCancellationRequested();
            if (Delivered != delivered)
            {
                delivered = Delivered;
                idle.Restart();
            }
            else if (idle.Elapsed >= patience)
            {
                return false;
            }

            Thread.Sleep(1);
        }

        return true;
    }

    /// <summary>Adds what the program has sent to <see cref="Received"/>.</summary>
    public void Listen()
    {
        Span<byte> block = stackalloc byte[256];
        for (var reads = 0; reads < 64 && Read(block) is > 0 and var count; reads++)
        {
            received.Write(block[..Math.Min(count, MostReceived - received.WrittenCount)]);
        }
    }

    /// <summary>Signals the end of the data where the link has a way to: TCP does, a terminal or serial line does not.</summary>
    public virtual void EndSending()
    {
    }

    /// <summary>Makes the program's next read fail, as when a device is pulled out. Nothing may be sent afterwards.</summary>
    public virtual void HangUp()
    {
    }

    public abstract void Dispose();

    protected abstract int Offer(ReadOnlySpan<byte> bytes);

    protected abstract int Read(Span<byte> buffer);

    protected abstract bool IsDrained();
}
