namespace LxConformance.Recordings;

/// <summary>
/// Lets a long job be watched and stopped. <paramref name="Watcher"/> gets the stage, and the part of it done from 0 to 1.
/// </summary>
internal readonly record struct Job(Action<string, double>? Watcher, CancellationToken Interrupted)
{
    public void Advance(string stage, double done, double total)
    {
        Interrupted.ThrowIfCancellationRequested();
        Watcher?.Invoke(stage, total > 0 ? Math.Min(1, done / total) : 0);
    }
}
