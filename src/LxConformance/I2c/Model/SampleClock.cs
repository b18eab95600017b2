namespace LxConformance.I2c.Model;

/// <summary>A target's system clock, which ticks at <paramref name="Phase"/> and every <paramref name="Tick"/> from there.</summary>
internal readonly record struct SampleClock(long Tick, long Phase)
{
    /// <summary>The first tick that can see a change made at <paramref name="time"/>.</summary>
    public long After(long time) => time + Tick - ((time + Tick - Phase) % Tick);

    /// <summary>From the first to the last of the equal samples that a filter needs, to be sure that they are not a spike.</summary>
    public long FilterSpan(SpeedMode mode) => ((mode.Spike / Tick) + 1) * Tick;
}
