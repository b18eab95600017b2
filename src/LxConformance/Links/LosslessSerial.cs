using System.Diagnostics;
using System.IO.Ports;

namespace LxConformance.Links;

/// <summary>
/// Our end of a pair of serial ports. A serial line tells neither when the other end is opened nor what was read there, so this
/// waits a set time before the first byte, and then keeps to the baud rate, at which a reader's buffer does not overflow.
/// </summary>
internal sealed class LosslessSerial(string ours, string theirs, TimeSpan openingTime) : LosslessPort
{
    private const int BytesPerSecond = SerialPorts.DeviceBaud / 10;
    private const int LargestWrite = 256;

    private readonly SerialPort port = SerialPorts.Open(ours);
    private Task writing = Task.CompletedTask;
    private long? firstOffer;

    public override string Address => theirs;

    public override void Dispose() => port.Dispose();

    protected override int Offer(ReadOnlySpan<byte> bytes)
    {
        firstOffer ??= Stopwatch.GetTimestamp();
        var allowed = (long)((Stopwatch.GetElapsedTime(firstOffer.Value) - openingTime).TotalSeconds * BytesPerSecond) - Delivered;
        if (allowed <= 0 || !IsWritten())
        {
            return 0;
        }

        var count = Math.Min(bytes.Length, LargestWrite);
        writing = port.BaseStream.WriteAsync(bytes[..count].ToArray(), 0, count);
        Delivered += count;
        return count;
    }

    protected override int Read(Span<byte> buffer) => port.ReadAvailable(buffer);

    protected override bool IsDrained() => IsWritten() && port.BytesToWrite == 0;

    private bool IsWritten()
    {
        if (writing.IsCompleted)
        {
            writing.GetAwaiter().GetResult();
        }

        return writing.IsCompleted;
    }
}
