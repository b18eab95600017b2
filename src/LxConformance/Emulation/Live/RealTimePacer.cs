using LxConformance.Links;

namespace LxConformance.Emulation.Live;

/// <summary>Runs a device on a thread of its own, which sleeps until each packet is due.</summary>
internal sealed class RealTimePacer : Pacer
{
    private const long Millisecond = 1_000_000;

    // However slow the device, hosts and a stop are noticed this soon.
    private const long LongestSleep = 20 * Millisecond;

    // Above this speed packets go in batches, a millisecond apart.
    private const double BatchingSpeed = 4;

    // Time for a host to set its port up after opening it, and to read the last bytes before it closes.
    private const long Courtesy = 300 * Millisecond;

    private readonly Thread thread;
    private readonly bool waitsForHost;
    private volatile bool isStopping;

    /// <param name="device">What to run.</param>
    /// <param name="speed">1 for real time.</param>
    /// <param name="waitsForHost">Holds the clock at zero until the first host has come.</param>
    public RealTimePacer(LiveDevice device, double speed = 1, bool waitsForHost = false)
        : base(device, speed)
    {
        this.waitsForHost = waitsForHost;
        thread = new(Run) { IsBackground = true, Name = "lxconf device" };
        thread.Start();
    }

    /// <summary>When the device's time was zero, on <see cref="DeadlineTimer.Now"/>.</summary>
    public long Origin { get; private set; }

    /// <summary>Returns at once; <see cref="Pacer.Completion"/> follows.</summary>
    public void RequestStop() => isStopping = true;

    public override void Dispose()
    {
        RequestStop();
        thread.Join();
    }

    private void Run()
    {
        try
        {
            using var timer = new DeadlineTimer();
            if (waitsForHost)
            {
                AwaitHost(timer);
            }

            Pace(timer);
            if (!isStopping && Device.PollHost())
            {
                timer.SleepUntil(DeadlineTimer.Now + Courtesy);
            }

            Close();
        }
        catch (Exception error)
        {
            Close(error);
        }
    }

    private void AwaitHost(DeadlineTimer timer)
    {
        while (!isStopping && !Device.PollHost())
        {
            timer.SleepUntil(DeadlineTimer.Now + LongestSleep);
        }

        timer.SleepUntil(DeadlineTimer.Now + Courtesy);
    }

    private void Pace(DeadlineTimer timer)
    {
        Origin = DeadlineTimer.Now;
        for (var now = Origin; !isStopping; now = DeadlineTimer.Now)
        {
            var elapsed = TimeSpan.FromTicks((long)((now - Origin) * Rate / TimeSpan.NanosecondsPerTick));
            if (Device.Turn(elapsed) is not { } next)
            {
                return;
            }

            // One unit more, so that rounding cannot wake the thread just short of the deadline.
            var deadline = Origin + (long)Math.Min(
                (next.Ticks + 1.0) * TimeSpan.NanosecondsPerTick / Rate, now - Origin + LongestSleep);
            timer.SleepUntil(Rate > BatchingSpeed && next > elapsed ? Math.Max(deadline, now + Millisecond) : deadline);
        }
    }
}
