using System.Diagnostics;
using System.Runtime.InteropServices;

namespace LxConformance.Programs;

/// <summary>Asks a process to end. Each way says whether the request was sent.</summary>
internal static partial class ProcessSignals
{
    public const int SigInt = 2;
    public const int SigKill = 9;
    public const int SigTerm = 15;

    private const uint CtrlBreak = 1;

    /// <summary>Windows sends a console's signals only to whole groups, so the process gets a group of its own.</summary>
    public static void MakeAddressable(ProcessStartInfo start)
    {
        if (OperatingSystem.IsWindows())
        {
            start.CreateNewProcessGroup = true;
        }
    }

    /// <summary>Ctrl-C. On Windows it is Ctrl-Break, the only signal that can be aimed, after <see cref="MakeAddressable"/>.</summary>
    public static bool Interrupt(Process process) =>
        OperatingSystem.IsWindows() ? GenerateConsoleCtrlEvent(CtrlBreak, (uint)process.Id) != 0 : Send(process.Id, SigInt);

    /// <summary>SIGTERM. On Windows, its window is asked to close.</summary>
    public static bool Terminate(Process process)
    {
        try
        {
            return OperatingSystem.IsWindows() ? process.CloseMainWindow() : Send(process.Id, SigTerm);
        }
        catch (InvalidOperationException)
        {
            // It has just ended.
            return false;
        }
    }

    /// <summary>Not on Windows.</summary>
    public static bool Send(int process, int signal) => kill(process, signal) == 0;

    [LibraryImport("libc")]
    private static partial int kill(int process, int signal);

    [LibraryImport("kernel32")]
    private static partial int GenerateConsoleCtrlEvent(uint signal, uint group);
}
