namespace LxConformance.Links;

/// <summary>
/// A pseudo-terminal that knows exactly what its host has read. Serial libraries throw waiting input away when they open a port,
/// so whatever is flushed unread is sent again; no guess at the time of opening is needed.
/// </summary>
internal sealed class LosslessPty : LosslessPort
{
    private readonly PseudoTerminal terminal = new();
    private readonly byte[] window = new byte[PseudoTerminal.Capacity];
    private int held;
    private int written;
    private int flushes;

    public override string Address => terminal.Path;

    public override LineSettings? Settings => terminal.Settings;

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

    private void Push() => written += written < held ? terminal.Write(window.AsSpan(written..held)) : 0;

    private void Settle()
    {
        // In this order, a drop in the count with no flush reported can only have been a read.
        var unread = terminal.Unread;
        Listen();
        if (terminal.Flushes != flushes)
        {
            // Bytes written just after the host's flush are still there, and would arrive twice.
            terminal.DiscardUnread();
            Listen();
            (flushes, written) = (terminal.Flushes, 0);
            return;
        }

        var read = Math.Max(written - unread, 0);
        window.AsSpan(read..held).CopyTo(window);
        (held, written, Delivered) = (held - read, written - read, Delivered + read);
    }
}
