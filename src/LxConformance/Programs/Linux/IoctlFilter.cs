using System.Runtime.InteropServices;
using LxConformance.Foundation;
using Microsoft.Win32.SafeHandles;

namespace LxConformance.Programs.Linux;

/// <summary>A seccomp filter that hands some ioctl requests to a listener, as seccomp_unotify(2) describes.</summary>
internal static unsafe class IoctlFilter
{
    // Offsets in struct seccomp_data. The request is the low half of the second argument.
    private const uint NumberAt = 0, ArchitectureAt = 4, RequestAt = 24;

    private const ushort Load = 0x20, JumpIfEqual = 0x15, Return = 0x06;
    private const uint Allow = 0x7FFF_0000, Notify = 0x7FC0_0000;

    private static readonly Lazy<string?> Trial = new(TryOut);

    /// <summary>Why no such filter can be had; null if one can.</summary>
    public static string? Refusal => Trial.Value;

    /// <summary>Filters the calling thread, and all that it starts, for good. Another thread must serve the listener.</summary>
    public static SafeFileHandle Install(IReadOnlyList<uint> requests)
    {
        const int SetFilter = 1, KeepSpeculation = 4, NewListener = 8, IgnoreSignalsOnceReceived = 32;
        const int Flags = KeepSpeculation | NewListener;
        var instructions = Compile(requests);
        Libc.ForgoNewPrivileges();
        fixed (Instruction* first = instructions)
        {
            var program = new FilterProgram((ushort)instructions.Length, (nint)first);
            var listener = Libc.Call(SystemCall.Seccomp, SetFilter, Flags | IgnoreSignalsOnceReceived, (nint)(&program));
            if (listener < 0)
            {
                // The last flag came with Linux 5.19.
                listener = Libc.Call(SystemCall.Seccomp, SetFilter, Flags, (nint)(&program));
            }

            return new(Libc.Check(listener, "install a seccomp listener"), ownsHandle: true);
        }
    }

    // A jump counts the instructions that it skips.
    private static Instruction[] Compile(IReadOnlyList<uint> requests) =>
    [
        new(Load, 0, 0, ArchitectureAt),
        new(JumpIfEqual, 0, (byte)(requests.Count + 3), Libc.AuditArchitecture),
        new(Load, 0, 0, NumberAt),
        new(JumpIfEqual, 0, (byte)(requests.Count + 1), (uint)Libc.NumberOf(SystemCall.Ioctl)),
        new(Load, 0, 0, RequestAt),
        .. requests.Select((request, index) => new Instruction(JumpIfEqual, (byte)(requests.Count - index), 0, request)),
        new(Return, 0, 0, Allow),
        new(Return, 0, 0, Notify),
    ];

    private static string? TryOut()
    {
        // Before that, a listener could not pass on a request that is not for it.
        if (Environment.OSVersion.Version < new Version(5, 5))
        {
            return "this needs Linux 5.5 or later";
        }

        try
        {
            FreshThread.Run(() => Install([]).Dispose());
            return null;
        }
        catch (Exception error) when (FileErrors.IsFileError(error))
        {
            return $"this system forbids a filter of system calls ({error.Message})";
        }
    }

    [StructLayout(LayoutKind.Sequential)]
    private readonly record struct Instruction(ushort Code, byte IfTrue, byte IfFalse, uint Value);

    [StructLayout(LayoutKind.Sequential)]
    private readonly record struct FilterProgram(ushort Length, nint Instructions);
}
