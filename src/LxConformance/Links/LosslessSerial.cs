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

    // Enough to make up for one of Windows' 15.6 ms ticks. Any more would come out as a burst, and com0com holds only 4,096 bytes.
    private static readonly TimeSpan MostCatchUp = TimeOnTheLine(LargestWrite);

    private readonly SerialPort port = SerialPorts.Open(ours);
    private readonly CancellationTokenSource closing = new();
    private Task writing = Task.CompletedTask;
    private long? firstOffer;
    private TimeSpan lineFreeAt = openingTime;

    public override string Address => theirs;

    public TimeProvider Clock { get; init; } = TimeProvider.System;

    public override void Dispose()
    {
        // Closing a port waits for its writes, and one to an end that nobody has opened never finishes.
        // Unix gives it up when it is cancelled, and Windows when the buffer is discarded.
        closing.Cancel();
        IgnoringPortLoss(port.DiscardOutBuffer);
        IgnoringPortLoss(port.Dispose);
    }

    protected override int Offer(ReadOnlySpan<byte> bytes)
    {
        firstOffer ??= Clock.GetTimestamp();
        var now = Clock.GetElapsedTime(firstOffer.Value);
        if (now < lineFreeAt || !IsWritten())
        {
            return 0;
        }

        var count = Math.Min(bytes.Length, LargestWrite);
        writing = port.BaseStream.WriteAsync(bytes[..count].ToArray(), 0, count, closing.Token);
        Delivered += count;
        var earliestStart = now - MostCatchUp;
        var start = lineFreeAt > earliestStart ? lineFreeAt : earliestStart;
        lineFreeAt = start + TimeOnTheLine(count);
        return count;
    }

    protected override int Read(Span<byte> buffer) => port.ReadAvailable(buffer);

    protected override bool IsDrained() => IsWritten() && port.BytesToWrite == 0;

    private static TimeSpan TimeOnTheLine(int bytes) => TimeSpan.FromSeconds((double)bytes / BytesPerSecond);

    private static void IgnoringPortLoss(Action step)
    {
        try
        {
            step();
        }
        catch (Exception error) when (SerialPorts.IsPortLoss(error))
        {
            // A port that has gone has nothing left to discard or to close.
        }
    }

    private bool IsWritten()
    {
        if (writing.IsCompleted)
        {
            writing.GetAwaiter().GetResult();
        }

        return writing.IsCompleted;
    }
}
