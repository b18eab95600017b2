using System.Diagnostics;

namespace LxConformance.Links;

/// <summary>A pseudo-terminal under a stable name, on which hosts may come and go without meeting old bytes.</summary>
internal sealed class PtyLink : ILink
{
    private static readonly TimeSpan StaleAfter = TimeSpan.FromSeconds(1);

    private readonly string alias;
    private PseudoTerminal? terminal;
    private bool hostWasThere;
    private int expectedUnread;
    private long lastProgress = Stopwatch.GetTimestamp();

    public PtyLink(string path)
        : this(path, seesHosts: OperatingSystem.IsLinux())
    {
    }

    /// <param name="path">Where to make the link.</param>
    /// <param name="seesHosts">
    /// Linux tells the master when nobody has the slave open. macOS forgets the raw settings at that moment, so there the slave is
    /// held open, and bytes that lie unread for a second are thrown away.
    /// </param>
    internal PtyLink(string path, bool seesHosts)
    {
        Address = path;
        alias = Path.GetFullPath(path);
        SeesHosts = seesHosts;
        SetPlugged(true);
    }

    public string Address { get; }

    public long Discarded { get; private set; }

    public bool SeesHosts { get; }

    /// <summary>Null while it is unplugged.</summary>
    public PseudoTerminal? Terminal => terminal;

    /// <summary>Told of the new terminal when it is plugged in again, and of none just before it is unplugged.</summary>
    public Action<PseudoTerminal?> Replugged { get; set; } = _ => { };

    public bool Poll()
    {
        if (terminal is null)
        {
            return false;
        }

        if (!SeesHosts)
        {
            ExpireUnread(terminal);
            return true;
        }

        var hostIsThere = terminal.IsOpen;
        if (hostWasThere && !hostIsThere)
        {
            TidyAfterHost(terminal);
        }

        return hostWasThere = hostIsThere;
    }

    public int Write(ReadOnlySpan<byte> bytes)
    {
        if (SeesHosts)
        {
            return terminal?.Write(bytes) ?? 0;
        }

        var count = terminal?.Write(bytes[..Math.Clamp(PseudoTerminal.Capacity - expectedUnread, 0, bytes.Length)]) ?? 0;
        expectedUnread += count;
        return count;
    }

    public int Read(Span<byte> buffer) => terminal?.Read(buffer) ?? 0;

    public void SetPlugged(bool plugged)
    {
        if (plugged && terminal is null)
        {
            terminal = Create();
            Replugged(terminal);
        }
        else if (!plugged && terminal is not null)
        {
            Replugged(null);
            TerminalAlias.Remove(alias, terminal.Path);
            terminal.Dispose();
            terminal = null;
            hostWasThere = false;
            expectedUnread = 0;
        }
    }

    public void Dispose() => SetPlugged(false);

    private PseudoTerminal Create()
    {
        var created = new PseudoTerminal();
        try
        {
            if (SeesHosts)
            {
                created.Release();
            }

            TerminalAlias.Create(alias, created.Path);
            return created;
        }
        catch
        {
            created.Dispose();
            throw;
        }
    }

    private void TidyAfterHost(PseudoTerminal used)
    {
        if (used.TryHold())
        {
            Discarded += used.DiscardUnread();
            used.Reset();
            used.Release();
        }
        else if (!used.IsOpen)
        {
            // The host died while it had exclusive use, which nobody can now end.
            SetPlugged(false);
            SetPlugged(true);
        }
    }

    private void ExpireUnread(PseudoTerminal held)
    {
        var unread = held.Unread;
        if (unread == 0 || unread < expectedUnread)
        {
            lastProgress = Stopwatch.GetTimestamp();
        }
        else if (Stopwatch.GetElapsedTime(lastProgress) > StaleAfter)
        {
            Discarded += held.DiscardUnread();
            unread = 0;
            lastProgress = Stopwatch.GetTimestamp();
        }

        expectedUnread = unread;
    }
}
