namespace LxConformance.Emulation;

/// <summary>Between times and sample ticks. Each is worked out from zero, so nothing drifts however long a run is.</summary>
internal readonly record struct TickClock(int PerSecond)
{
    /// <summary>Rounded down: at 256 Hz every other tick falls between two units of a <see cref="TimeSpan"/>.</summary>
    public TimeSpan TimeOf(long tick)
    {
        var (seconds, rest) = Math.DivRem(tick, PerSecond);
        return TimeSpan.FromTicks((seconds * TimeSpan.TicksPerSecond) + (rest * TimeSpan.TicksPerSecond / PerSecond));
    }

    /// <summary>The first tick whose time is <paramref name="time"/> or later.</summary>
    public long FirstFrom(TimeSpan time)
    {
        var (seconds, rest) = Math.DivRem(time.Ticks, TimeSpan.TicksPerSecond);
        return (seconds * PerSecond) + (((rest * PerSecond) + TimeSpan.TicksPerSecond - 1) / TimeSpan.TicksPerSecond);
    }

    /// <summary>How many ticks are over by <paramref name="time"/>.</summary>
    public long CountBy(TimeSpan time) => FirstFrom(time + TimeSpan.FromTicks(1)) - 1;
}
