using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace LxConformance.Programs.Linux;

/// <summary>The calls of Linux with which a program is confined. Those that not every C library wraps go through syscall(2).</summary>
internal static unsafe partial class Libc
{
    public const int CurrentFolder = -100;

    private const string Name = "libc";

    private static readonly bool IsArm = RuntimeInformation.ProcessArchitecture == Architecture.Arm64;

    /// <summary>Linux, on a processor whose numbers of system calls are listed here.</summary>
    public static bool IsSupported { get; } =
        OperatingSystem.IsLinux() && RuntimeInformation.ProcessArchitecture is Architecture.X64 or Architecture.Arm64;

    /// <summary>AUDIT_ARCH_AARCH64 or AUDIT_ARCH_X86_64.</summary>
    public static uint AuditArchitecture => IsArm ? 0xC000_00B7 : 0xC000_003E;

    public static int NumberOf(SystemCall call) => call switch
    {
        SystemCall.Read => IsArm ? 63 : 0,
        SystemCall.Ioctl => IsArm ? 29 : 16,
        SystemCall.Wait4 => IsArm ? 260 : 61,
        SystemCall.Futex => IsArm ? 98 : 202,
        SystemCall.MknodAt => IsArm ? 33 : 259,
        SystemCall.Seccomp => IsArm ? 277 : 317,
        _ => (int)call,
    };

    public static nint Call(SystemCall call, nint first, nint second = 0, nint third = 0, nint fourth = 0, nint fifth = 0) =>
        syscall(NumberOf(call), first, second, third, fourth, fifth);

    /// <summary>Passes on a call's result, or throws for the error behind a negative one.</summary>
    public static nint Check(nint result, string action) =>
        result >= 0 ? result : throw new IOException($"cannot {action}: {Marshal.GetLastPInvokeErrorMessage()}");

    /// <summary>A handle that only marks a place, which stays reachable when something is mounted over it.</summary>
    public static SafeFileHandle OpenPlace(string path)
    {
        const int PathOnly = 0x20_0000, CloseOnExec = 0x8_0000;
        return new(Check(open(path, PathOnly | CloseOnExec), $"open {path}"), ownsHandle: true);
    }

    /// <summary>A path to what a handle is open on.</summary>
    public static string PathTo(SafeHandle handle) => $"/proc/thread-self/fd/{handle.DangerousGetHandle()}";

    /// <summary>The thread, and all that it starts, can no longer gain rights. Seccomp and Landlock demand that.</summary>
    public static void ForgoNewPrivileges() => Check(prctl(option: 38, 1, 0, 0, 0), "set no_new_privs");

    public static bool MayRead(string path) => access(path, mode: 4) == 0;

    public static bool MayWrite(string path) => access(path, mode: 2) == 0;

    [LibraryImport(Name, SetLastError = true)]
    public static partial int unshare(int flags);

    [LibraryImport(Name, SetLastError = true)]
    public static partial int setns(SafeFileHandle space, int kind);

    [LibraryImport(Name, SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int mount(string? source, string target, string? type, nuint flags, string? options);

    [LibraryImport(Name, SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int umount2(string target, int flags);

    [LibraryImport(Name, SetLastError = true)]
    public static partial int capget(uint* header, uint* sets);

    [LibraryImport(Name, SetLastError = true)]
    public static partial int capset(uint* header, uint* sets);

    [LibraryImport(Name, SetLastError = true)]
    public static partial int prctl(int option, nuint second, nuint third, nuint fourth, nuint fifth);

    [LibraryImport(Name, SetLastError = true)]
    public static partial int ioctl(SafeFileHandle file, nuint request, void* argument);

    [LibraryImport(Name)]
    public static partial int poll(PollEntry* entries, nuint count, int milliseconds);

    [LibraryImport(Name, SetLastError = true)]
    public static partial int execvp(byte* program, byte** words);

    [LibraryImport(Name, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int setenv(string name, string value, int overwrite);

    [LibraryImport(Name)]
    public static partial uint geteuid();

    [LibraryImport(Name)]
    public static partial uint getegid();

    [LibraryImport(Name, SetLastError = true)]
    private static partial nint syscall(nint number, nint first, nint second, nint third, nint fourth, nint fifth);

    [LibraryImport(Name, SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int open(string path, int flags);

    [LibraryImport(Name, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int access(string path, int mode);

    internal struct PollEntry
    {
        public int File;
        public short Wanted;
        public short Found;
    }
}

/// <summary>The newer calls have one number on every processor.</summary>
internal enum SystemCall
{
    Read,
    Ioctl,
    Wait4,
    Futex,
    MknodAt,
    Seccomp,
    OpenTree = 428,
    MoveMount = 429,
    MountSetAttr = 442,
    LandlockCreateRuleset = 444,
    LandlockAddRule = 445,
    LandlockRestrictSelf = 446,
}
