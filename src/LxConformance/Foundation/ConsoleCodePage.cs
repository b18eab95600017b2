using System.Runtime.InteropServices;

namespace LxConformance.Foundation;

/// <summary>Remembers a Windows console's code page. It belongs to the console, so a change outlives the program that made it.</summary>
internal sealed partial class ConsoleCodePage(uint original, Action<uint> set)
{
    private const uint NoConsole = 0;
    private const uint Utf8 = 65001;

    /// <summary>Puts the present code page back when the process ends, whether by returning or by Environment.Exit.</summary>
    public static void RestoreAtExit()
    {
        if (OperatingSystem.IsWindows())
        {
            var page = new ConsoleCodePage(GetConsoleOutputCP(), number => _ = SetConsoleOutputCP(number));
            AppDomain.CurrentDomain.ProcessExit += (_, _) => page.Restore();
        }
    }

    public void Restore()
    {
        // In a pipeline, UTF-8 may be the work of another lxconf, which has put back the real one by now.
        if (original is not (NoConsole or Utf8))
        {
            set(original);
        }
    }

    [LibraryImport("kernel32.dll")]
    private static partial uint GetConsoleOutputCP();

    [LibraryImport("kernel32.dll")]
    private static partial int SetConsoleOutputCP(uint codePage);
}
