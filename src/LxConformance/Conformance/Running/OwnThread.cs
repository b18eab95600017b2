namespace LxConformance.Conformance.Running;

/// <summary>
/// Runs blocking work outside the thread pool. On Windows even an asynchronous pipe operation blocks a pool thread, and a busy
/// machine is slow to add more, so whatever waited for the pool would make a right decoder seem to hang.
/// </summary>
internal static class OwnThread
{
    public static Task Start(Action work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
}
