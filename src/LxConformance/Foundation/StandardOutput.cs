using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace LxConformance.Foundation;

/// <summary>Standard output that reports a closed pipe. The console's own stream hides it, so a long job would run on unread.</summary>
internal static partial class StandardOutput
{
    private const int WindowsOutput = -11;
    private const int UnixBrokenPipe = 32;
    private const int WindowsBrokenPipe = unchecked((int)0x8007006D);
    private const int WindowsPipeClosing = unchecked((int)0x800700E8);

    public static Stream Open()
    {
        if (Console.IsOutputRedirected)
        {
            var handle = new SafeFileHandle(OperatingSystem.IsWindows() ? GetStdHandle(WindowsOutput) : 1, ownsHandle: false);
            var stream = new FileStream(handle, FileAccess.Write, bufferSize: 0);
            if (!stream.CanSeek)
            {
                return stream;
            }

            // On a file, FileStream keeps an offset of its own and would overwrite what the shell appends next.
            stream.Dispose();
        }

        return Console.OpenStandardOutput();
    }

    public static bool IsClosedPipe(Exception error) =>
        error is IOException { HResult: UnixBrokenPipe or WindowsBrokenPipe or WindowsPipeClosing };

    [LibraryImport("kernel32.dll")]
    private static partial nint GetStdHandle(int which);
}
