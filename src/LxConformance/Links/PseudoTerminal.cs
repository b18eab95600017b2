using LxConformance.Foundation;
using Microsoft.Win32.SafeHandles;

namespace LxConformance.Links;

/// <summary>A pseudo-terminal. The host opens <see cref="Path"/>, the slave, as it would a serial port.</summary>
internal sealed class PseudoTerminal : IDisposable
{
    /// <summary>The most waiting bytes that <see cref="Unread"/> is sure to count. Linux takes more, but hides them.</summary>
    public const int Capacity = 4000;

    private const byte HostFlushedInput = 0x01;

    private readonly SafeFileHandle master;
    private readonly byte[] packet = new byte[257];
    private SafeFileHandle? slave;

    /// <summary>Starts with the slave held open.</summary>
    /// <param name="isRaw">False, on Linux only, for the modes that a USB serial port has when it is plugged in.</param>
    public PseudoTerminal(bool isRaw = true)
    {
        if (OperatingSystem.IsWindows())
        {
            throw new InvalidInputException("Windows has no pseudo-terminals; use one end of a com0com pair, or TCP");
        }

        (master, Path) = Posix.OpenPseudoTerminal();
        if (!TryHold())
        {
            master.Dispose();
            throw new IOException($"cannot open the new pseudo-terminal {Path}");
        }

        if (isRaw)
        {
            Posix.MakeRaw(slave!);
        }
        else
        {
            Posix.SetSpeed(master, SpeedCode.B9600);
        }

        Posix.EnablePacketMode(master);
    }

    public string Path { get; }

    public UartState Uart { get; private set; } = new();

    /// <summary>Linux only.</summary>
    public Termios Modes => Posix.ReadModes(master);

    /// <summary>
    /// How often the host's unread input was thrown away, as libraries do when they open a port. <see cref="Read"/> counts.
    /// </summary>
    public int Flushes { get; private set; }

    /// <summary>Whether anyone has the slave open. Linux only, and only meaningful after <see cref="Release"/>.</summary>
    public bool IsOpen => (Posix.PollNow(master) & Posix.PollHangUp) == 0;

    /// <summary>Bytes that wait for the host. The slave must be held.</summary>
    public int Unread => Posix.Unread(slave!);

    /// <summary>The same, and whether the latest write is surely among them.</summary>
    public (int Count, bool IsComplete) Waiting => Posix.Waiting(slave!);

    /// <summary>What the host has set. The slave must be held.</summary>
    public LineSettings? Settings => OperatingSystem.IsLinux() ? Modes.Settings(Uart.CharacterFormat) : Posix.ReadMacSettings(slave!);

    /// <summary>Opens the slave here too. Fails when a host has claimed it for itself, even one that has since died.</summary>
    public bool TryHold()
    {
        slave = Posix.Open(Path);
        return !slave.IsInvalid;
    }

    public void Release() => slave?.Dispose();

    /// <summary>Throws away what waits for the host, and returns how much that was. The slave must be held.</summary>
    public int DiscardUnread()
    {
        Span<byte> stale = stackalloc byte[1024];
        var total = 0;
        while (Posix.Unread(slave!) > 0 && Posix.Read(slave!, stale) is > 0 and var count)
        {
            total += count;
        }

        Posix.FlushInput(slave!);
        return total;
    }

    /// <summary>Undoes what the last host set, so that the next finds the port as new. The slave must be held.</summary>
    public void Reset()
    {
        Uart = new();
        Posix.MakeRaw(slave!);
        Posix.EndExclusiveUse(slave!);
    }

    public int Write(ReadOnlySpan<byte> bytes) => Posix.Write(master, bytes);

    public int Read(Span<byte> buffer)
    {
        var room = packet.AsSpan(0, Math.Min(packet.Length, buffer.Length + 1));
        while (Posix.Read(master, room) is > 0 and var count)
        {
            if (packet[0] == 0)
            {
                room[1..count].CopyTo(buffer);
                return count - 1;
            }

            Flushes += packet[0] & HostFlushedInput;
        }

        return 0;
    }

    public void Dispose()
    {
        Release();
        master.Dispose();
    }
}
