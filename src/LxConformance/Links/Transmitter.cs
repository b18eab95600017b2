namespace LxConformance.Links;

/// <summary>Sends what a host can take at once, and drops and counts the rest.</summary>
/// <param name="link">Where the bytes go.</param>
/// <param name="backlog">How many bytes may wait for a host that is absent or slow.</param>
internal sealed class Transmitter(ILink link, int backlog)
{
    private readonly ByteQueue waiting = new();
    private long written;
    private long refused;

    public bool HostIsThere { get; private set; }

    public long Sent => written - link.Discarded;

    public long Dropped => refused + link.Discarded;

    public void Poll() => HostIsThere = link.Poll();

    public void Send(ReadOnlySpan<byte> bytes)
    {
        if (HostIsThere)
        {
            waiting.Take(Write(waiting.Waiting));
        }
        else if (backlog == 0)
        {
            refused += waiting.Clear();
        }

        // What was begun is finished later, so that a slow host loses whole packets.
        var begun = HostIsThere && waiting.Count == 0 ? Write(bytes) : 0;
        if (begun > 0 || waiting.Count + bytes.Length <= backlog)
        {
            waiting.Add(bytes[begun..]);
        }
        else
        {
            refused += bytes.Length;
        }
    }

    /// <summary>Counts what still waits as dropped.</summary>
    public void GiveUp() => refused += waiting.Clear();

    private int Write(ReadOnlySpan<byte> bytes)
    {
        var count = bytes.IsEmpty ? 0 : link.Write(bytes);
        written += count;
        return count;
    }
}
