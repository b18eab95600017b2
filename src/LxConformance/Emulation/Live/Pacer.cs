namespace LxConformance.Emulation.Live;

/// <summary>
/// Keeps a device's virtual time in step with a clock. When the device ends, or the pacer is disposed, its link closes.
/// </summary>
internal abstract class Pacer(LiveDevice device, double speed) : IDisposable
{
    public const double SlowestSpeed = 0.01;
    public const double FastestSpeed = 1000;

    private readonly TaskCompletionSource completion = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public LiveDevice Device => device;

    /// <summary>Completes when the link has closed, with the error that closed it if there was one.</summary>
    public Task Completion => completion.Task;

    /// <summary>Device time for each unit of the clock's.</summary>
    protected double Rate { get; } = speed * device.Scenario.ClockRate;

    public abstract void Dispose();

    protected void Close(Exception? error = null)
    {
        device.Dispose();
        _ = error is null ? completion.TrySetResult() : completion.TrySetException(error);
    }
}
