using System.Runtime.ExceptionServices;

namespace LxConformance.Programs.Linux;

/// <summary>Namespaces, Landlock and seccomp change a thread for good, so work with them gets a thread that then ends.</summary>
internal static class FreshThread
{
    /// <summary>Waits for the work, and throws what it threw.</summary>
    public static void Run(Action work)
    {
        ExceptionDispatchInfo? failure = null;
        var thread = new Thread(() =>
        {
            try
            {
                work();
            }
            catch (Exception error)
            {
                failure = ExceptionDispatchInfo.Capture(error);
            }
        });
        thread.Start();
        thread.Join();
        failure?.Throw();
    }
}
