using System.Runtime.InteropServices;
using LxConformance.Foundation;

namespace LxConformance.Programs.Linux;

internal enum StdinWait
{
    /// <summary>No thread is in a read of stdin, as far as the system shows.</summary>
    None,

    /// <summary>One is, while others may be at work.</summary>
    Some,

    /// <summary>One is, and the others only wait for each other. Nothing can happen until a line comes.</summary>
    All,
}

/// <summary>Tells from /proc/PID/task/TID/syscall whether a program waits for its stdin.</summary>
internal static class StdinWatch
{
    /// <param name="threads">The folders in /proc of the threads of the program and its children.</param>
    /// <param name="pipe">Our end of its stdin.</param>
    public static StdinWait Look(IEnumerable<string> threads, SafeHandle pipe)
    {
        if (!Libc.IsSupported || FileStatus.Of(Libc.PathTo(pipe)) is not { } stdin)
        {
            return StdinWait.None;
        }

        try
        {
            var calls = threads.Select(thread => (Thread: thread, Words: CallOf(thread))).ToList();
            var others = calls.FindAll(call => !Reads(call.Thread, call.Words, stdin));
            if (others.Count == calls.Count)
            {
                return StdinWait.None;
            }

            return others.TrueForAll(call => WaitsForAnother(call.Words)) ? StdinWait.All : StdinWait.Some;
        }
        catch (Exception error) when (FileErrors.IsFileError(error))
        {
            return StdinWait.None;
        }
    }

    // The words are the call's number, and then its arguments in hex.
    private static string[] CallOf(string thread) => File.ReadAllText($"{thread}/syscall").Split(' ');

    private static bool Reads(string thread, string[] words, FileStatus stdin) =>
        Is(SystemCall.Read, words) && FileStatus.Of($"{thread}/fd/{Convert.ToUInt64(words[1], 16)}")?.Identity == stdin.Identity;

    // The fourth argument of futex is its timeout.
    private static bool WaitsForAnother(string[] words) =>
        Is(SystemCall.Wait4, words) || (Is(SystemCall.Futex, words) && words[4] == "0x0");

    private static bool Is(SystemCall call, string[] words) => words[0] == $"{Libc.NumberOf(call)}";
}
