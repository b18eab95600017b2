using System.Diagnostics;
using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace LxConformance.Links;

/// <summary>Sleeps until absolute deadlines, so that lateness never adds up. It belongs to the thread that made it.</summary>
internal sealed partial class DeadlineTimer : IDisposable
{
    private const uint HighResolution = 0x2;
    private const uint AllAccess = 0x1F0003;

    private readonly SafeWaitHandle? windowsTimer;

    public DeadlineTimer()
    {
        if (OperatingSystem.IsLinux())
        {
            Posix.RemoveTimerSlack();
        }
        else if (OperatingSystem.IsWindows())
        {
            // Windows' default timer ticks every 15.6 ms, four packets' time. Versions before 10 1803 lack the fine one.
            windowsTimer = CreateWaitableTimerExW(0, 0, HighResolution, AllAccess);
            if (windowsTimer.IsInvalid)
            {
                _ = timeBeginPeriod(1);
            }
        }
    }

    /// <summary>Nanoseconds on the system's monotonic clock.</summary>
    public static long Now => (long)((Int128)Stopwatch.GetTimestamp() * 1_000_000_000 / Stopwatch.Frequency);

    public void SleepUntil(long deadline)
    {
        if (OperatingSystem.IsLinux())
        {
            Posix.SleepUntil(deadline);
            return;
        }

        for (long left; (left = deadline - Now) > 0;)
        {
            if (windowsTimer is null)
            {
                Posix.Sleep(left);
            }
            else if (!windowsTimer.IsInvalid && SetWaitableTimer(windowsTimer, -(left + 99) / 100, 0, 0, 0, resume: false))
            {
                _ = WaitForSingleObject(windowsTimer, uint.MaxValue);
            }
            else
            {
                Thread.Sleep((int)((left + 999_999) / 1_000_000));
            }
        }
    }

    public void Dispose()
    {
        if (windowsTimer is { IsInvalid: true })
        {
            _ = timeEndPeriod(1);
        }

        windowsTimer?.Dispose();
    }

    [LibraryImport("kernel32.dll")]
    private static partial SafeWaitHandle CreateWaitableTimerExW(nint security, nint name, uint flags, uint access);

    [LibraryImport("kernel32.dll")]
    [return: MarshalAs(UnmanagedType.Bool)]
    private static partial bool SetWaitableTimer(
        SafeWaitHandle timer, in long dueIn100Ns, int period, nint callback, nint state, [MarshalAs(UnmanagedType.Bool)] bool resume);

    [LibraryImport("kernel32.dll")]
    private static partial uint WaitForSingleObject(SafeWaitHandle handle, uint milliseconds);

    [LibraryImport("winmm.dll")]
    private static partial uint timeBeginPeriod(uint milliseconds);

    [LibraryImport("winmm.dll")]
    private static partial uint timeEndPeriod(uint milliseconds);
}
