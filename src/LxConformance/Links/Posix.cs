using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace LxConformance.Links;

/// <summary>The C library's terminal and timer calls, with the constants that differ between Linux and macOS.</summary>
internal static unsafe partial class Posix
{
    public const short PollHangUp = 0x10;

    private const short PollIn = 0x01;
    private const int Interrupted = 4;
    private const string Libc = "libc";

    // Larger than struct termios on either system. Its fields are only changed through the C library.
    private const int TermiosRoom = 256;

    private static readonly bool Mac = OperatingSystem.IsMacOS();

    // O_RDWR | O_NONBLOCK | O_NOCTTY | O_CLOEXEC
    private static readonly int OpenFlags = Mac ? 0x2 | 0x4 | 0x20000 | 0x1000000 : 0x2 | 0x800 | 0x100 | 0x80000;

    /// <summary>Makes a pseudo-terminal, and gives its master and the path of its slave.</summary>
    public static (SafeFileHandle Master, string Slave) OpenPseudoTerminal()
    {
        var master = new SafeFileHandle(posix_openpt(OpenFlags), ownsHandle: true);
        var name = stackalloc byte[128];
        if (master.IsInvalid || grantpt(master) != 0 || unlockpt(master) != 0 || ptsname_r(master, name, 128) != 0)
        {
            var cause = Marshal.GetLastPInvokeErrorMessage();
            master.Dispose();
            throw new IOException($"cannot make a pseudo-terminal: {cause}");
        }

        return (master, Marshal.PtrToStringUTF8((nint)name)!);
    }

    /// <summary>The handle is invalid on failure.</summary>
    public static SafeFileHandle Open(string path) => new(open(path, OpenFlags), ownsHandle: true);

    /// <summary>No echo, no line editing and no translation, at a nominal 115200 baud.</summary>
    public static void MakeRaw(SafeFileHandle terminal)
    {
        var settings = stackalloc byte[TermiosRoom];
        if (tcgetattr(terminal, settings) != 0)
        {
            return;
        }

        cfmakeraw(settings);
        if (Mac)
        {
            _ = cfsetspeed(settings, SerialPorts.DeviceBaud);
        }

        _ = tcsetattr(terminal, 0, settings);

        // On Linux, cfsetspeed takes a code up to glibc 2.41, and the number itself from 2.42 on.
        if (!Mac)
        {
            SetSpeed(terminal, SpeedCode.B115200);
        }
    }

    /// <summary>Linux only: TCGETS2, which gives the speed as a number. Either end of a pseudo-terminal answers for its slave.</summary>
    public static Termios ReadModes(SafeFileHandle terminal)
    {
        var modes = default(Termios);
        _ = ioctl(terminal, 0x802C542A, (int*)&modes);
        return modes;
    }

    /// <summary>Linux only: TCSETS2.</summary>
    public static void WriteModes(SafeFileHandle terminal, Termios modes) => _ = ioctl(terminal, 0x402C542B, (int*)&modes);

    /// <summary>Linux only.</summary>
    public static void SetSpeed(SafeFileHandle terminal, SpeedCode speed) => WriteModes(terminal, ReadModes(terminal).WithSpeed(speed));

    public static LineSettings? ReadMacSettings(SafeFileHandle terminal)
    {
        const int FlagsAt = 16, SpeedAt = 64, ParityEnabled = 0x1000, CharacterSize = 0x300;
        var settings = stackalloc byte[TermiosRoom];
        if (tcgetattr(terminal, settings) != 0)
        {
            return null;
        }

        var flags = *(long*)(settings + FlagsAt);
        return new(*(long*)(settings + SpeedAt), (flags & ParityEnabled) != 0, DataBits: 5 + (int)((flags & CharacterSize) >> 8));
    }

    public static void FlushInput(SafeFileHandle terminal) => _ = tcflush(terminal, Mac ? 1 : 0);

    /// <summary>FIONREAD.</summary>
    public static int Unread(SafeFileHandle terminal) => Waiting(terminal).Count;

    /// <summary>
    /// FIONREAD, and whether it counts all that has been written. Polling waits for bytes that are still on their way only when
    /// it finds none to read.
    /// </summary>
    public static (int Count, bool IsComplete) Waiting(SafeFileHandle terminal)
    {
        var hasWaited = (PollNow(terminal) & PollIn) == 0;
        return (Control(terminal, Mac ? 0x4004667Fu : 0x541Bu, 0), hasWaited || Mac);
    }

    /// <summary>TIOCPKT: every read of the master then starts with a status byte.</summary>
    public static void EnablePacketMode(SafeFileHandle master) => Control(master, Mac ? 0x80047470u : 0x5420u, 1);

    /// <summary>TIOCNXCL.</summary>
    public static void EndExclusiveUse(SafeFileHandle terminal) => Control(terminal, Mac ? 0x2000740Eu : 0x540Du, 0);

    public static bool IsInForeground() => tcgetpgrp(0) == getpgrp();

    public static short PollNow(SafeFileHandle file)
    {
        var entry = new PollEntry { File = (int)file.DangerousGetHandle(), Wanted = PollIn };
        return poll(&entry, 1, 0) > 0 ? entry.Found : (short)0;
    }

    /// <summary>Any failure counts as no bytes: on a terminal it means no data, or nobody at the other end.</summary>
    public static int Read(SafeFileHandle file, Span<byte> buffer) => (int)Math.Max(0, read(file, buffer, (nuint)buffer.Length));

    public static int Write(SafeFileHandle file, ReadOnlySpan<byte> bytes) =>
        (int)Math.Max(0, write(file, bytes, (nuint)bytes.Length));

    /// <summary>Linux only: sleeps until a time on CLOCK_MONOTONIC.</summary>
    public static void SleepUntil(long nanoseconds)
    {
        var deadline = new TimeSpec(nanoseconds);
        while (clock_nanosleep(clock: 1, absolute: 1, &deadline, null) == Interrupted)
        {
        }
    }

    public static void Sleep(long nanoseconds)
    {
        var length = new TimeSpec(nanoseconds);
        _ = nanosleep(&length, null);
    }

    /// <summary>Linux only: stops the kernel from putting this thread's wake-ups off by its default 50 µs.</summary>
    public static void RemoveTimerSlack() => _ = prctl(option: 29, 1, 0, 0, 0);

    private static int Control(SafeFileHandle file, nuint request, int value)
    {
        // ioctl is variadic, and Apple's arm64 passes such arguments on the stack, after the eight registers.
        _ = Mac && RuntimeInformation.ProcessArchitecture == Architecture.Arm64
            ? ioctl(file, request, 0, 0, 0, 0, 0, 0, &value)
            : ioctl(file, request, &value);
        return value;
    }

    [LibraryImport(Libc, SetLastError = true)]
    private static partial int posix_openpt(int flags);

    [LibraryImport(Libc, SetLastError = true)]
    private static partial int grantpt(SafeFileHandle master);

    [LibraryImport(Libc, SetLastError = true)]
    private static partial int unlockpt(SafeFileHandle master);

    [LibraryImport(Libc, SetLastError = true)]
    private static partial int ptsname_r(SafeFileHandle master, byte* name, nuint room);

    [LibraryImport(Libc, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int open(string path, int flags);

    [LibraryImport(Libc)]
    private static partial int tcgetattr(SafeFileHandle terminal, byte* settings);

    [LibraryImport(Libc)]
    private static partial int tcsetattr(SafeFileHandle terminal, int when, byte* settings);

    [LibraryImport(Libc)]
    private static partial void cfmakeraw(byte* settings);

    [LibraryImport(Libc)]
    private static partial int cfsetspeed(byte* settings, nuint speed);

    [LibraryImport(Libc)]
    private static partial int tcgetpgrp(int terminal);

    [LibraryImport(Libc)]
    private static partial int getpgrp();

    [LibraryImport(Libc)]
    private static partial int tcflush(SafeFileHandle terminal, int queue);

    [LibraryImport(Libc)]
    private static partial int ioctl(SafeFileHandle file, nuint request, int* value);

    [LibraryImport(Libc)]
    private static partial int ioctl(
        SafeFileHandle file, nuint request, nint x2, nint x3, nint x4, nint x5, nint x6, nint x7, int* value);

    [LibraryImport(Libc)]
    private static partial int poll(PollEntry* entries, nuint count, int timeout);

    [LibraryImport(Libc)]
    private static partial nint read(SafeFileHandle file, Span<byte> buffer, nuint count);

    [LibraryImport(Libc)]
    private static partial nint write(SafeFileHandle file, ReadOnlySpan<byte> bytes, nuint count);

    [LibraryImport(Libc)]
    private static partial int clock_nanosleep(int clock, int absolute, TimeSpec* time, TimeSpec* left);

    [LibraryImport(Libc)]
    private static partial int nanosleep(TimeSpec* length, TimeSpec* left);

    [LibraryImport(Libc)]
    private static partial int prctl(int option, nuint value, nuint unused3, nuint unused4, nuint unused5);

    private struct PollEntry
    {
        public int File;
        public short Wanted;
        public short Found;
    }

    private readonly struct TimeSpec(long nanoseconds)
    {
        public readonly nint Seconds = (nint)(nanoseconds / 1_000_000_000);
        public readonly nint Nanoseconds = (nint)(nanoseconds % 1_000_000_000);
    }
}
