using System.Runtime.InteropServices;

namespace LxConformance.Programs;

/// <summary>A job object that holds this process, and so every program that it starts. Windows closes it when this process ends.</summary>
internal static unsafe partial class WindowsJob
{
    private const string Kernel = "kernel32";

    private static readonly Lazy<nint> Job = new(Join);

    public static void EndProgramsWithThisProcess(bool isEnded)
    {
        // JOBOBJECT_EXTENDED_LIMIT_INFORMATION, as a 64-bit process has it.
        const int ExtendedLimits = 9, Size = 144, FlagsAt = 16;
        const uint KillOnClose = 0x2000, BreakawayOk = 0x800;
        var limits = stackalloc byte[Size];
        *(uint*)(limits + FlagsAt) = BreakawayOk | (isEnded ? KillOnClose : 0);
        _ = SetInformationJobObject(Job.Value, ExtendedLimits, limits, Size);
    }

    private static nint Join()
    {
        const int ThisProcess = -1;
        var job = CreateJobObjectW(0, 0);
        _ = AssignProcessToJobObject(job, ThisProcess);
        return job;
    }

    [LibraryImport(Kernel)]
    private static partial nint CreateJobObjectW(nint attributes, nint name);

    [LibraryImport(Kernel)]
    private static partial int AssignProcessToJobObject(nint job, nint process);

    [LibraryImport(Kernel)]
    private static partial int SetInformationJobObject(nint job, int kind, byte* information, uint size);
}
