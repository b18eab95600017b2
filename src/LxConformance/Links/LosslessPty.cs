using System.Diagnostics;

namespace LxConformance.Links;

/// <summary>
/// A pseudo-terminal that knows exactly what its host has read. Serial libraries throw waiting input away when they open a port,
/// so whatever is flushed unread is sent again; no guess at the time of opening is needed.
/// </summary>
/// <param name="isRaw">False, on Linux only, for the modes that a port has when it is plugged in.</param>
internal sealed class LosslessPty(bool isRaw = true) : LosslessPort
{
    // Far longer than Linux takes to hand a write over to the other end.
    private static readonly TimeSpan HandOverTime = TimeSpan.FromMilliseconds(250);

    // A busy machine delays the hand-over, and this thread's turns with it.
    private const int HandOverLooks = 100;

    // Enough for twenty packets, with which to wake a program that waits for new bytes while old ones lie unread.
    private const int Reserve = 400;

    private readonly PseudoTerminal terminal = new(isRaw);
    private readonly byte[] window = new byte[PseudoTerminal.Capacity];
    private int held;
    private int written;
    private int flushes;
    private int lastUnread;
    private long lastWrite;
    private long looksSinceWrite;

    public override string Address => terminal.Path;

    public override LineSettings? Settings => terminal.Settings;

    public PseudoTerminal Terminal => terminal;

    public override int Room()
    {
        Settle();
        Push();
        return Math.Max(window.Length - Reserve - held, 0);
    }

    public override void HangUp() => terminal.Dispose();

    public override void Dispose() => terminal.Dispose();

    protected override int Offer(ReadOnlySpan<byte> bytes)
    {
        Settle();
        var room = window.Length - held;
        var count = room < Math.Min(bytes.Length, LargestWholeWrite) ? 0 : Math.Min(bytes.Length, room);
        bytes[..count].CopyTo(window.AsSpan(held));
        held += count;
        Push();
        return count;
    }

    protected override int Read(Span<byte> buffer) => terminal.Read(buffer);

    protected override bool IsDrained()
    {
        Settle();
        Push();
        return held == 0;
    }

    private void Push()
    {
        if (written < held)
        {
            written += terminal.Write(window.AsSpan(written..held));
            lastWrite = Stopwatch.GetTimestamp();
            looksSinceWrite = 0;
        }
    }

    private void Settle()
    {
        looksSinceWrite++;

        // In this order, a drop in the count with no flush reported can only have been a read.
        var hasArrived = looksSinceWrite > HandOverLooks && Stopwatch.GetElapsedTime(lastWrite) > HandOverTime;
        var (unread, isComplete) = terminal.Waiting;
        Listen();
        if (terminal.Flushes != flushes)
        {
            // Bytes written just after the host's flush are still there, and would arrive twice.
            terminal.DiscardUnread();
            Listen();
            flushes = terminal.Flushes;
            written = 0;
            lastUnread = 0;
            return;
        }

        // Bytes that are still on their way would look as if they had been read. Until they are counted, only a drop is believed.
        var read = Math.Clamp((isComplete || hasArrived ? written : lastUnread) - unread, 0, written);
        lastUnread = unread;
        window.AsSpan(read..held).CopyTo(window);
        held -= read;
        written -= read;
        Delivered += read;
    }
}
