namespace LxConformance.I2c.Checking;

internal enum TimingStatus
{
    Pass,

    /// <summary>Outside the limit by no more than the capture can resolve.</summary>
    Unresolved,
    Fail,

    /// <summary>The trace has no such interval, or no slopes to measure.</summary>
    Unmeasured,
}

/// <summary>Of <paramref name="Count"/> intervals, <paramref name="Outside"/> read outside the limit.</summary>
internal sealed record TimingResult(
    TimingRule Rule, SpeedMode Mode, long Count, long Outside, long Worst, long WorstAt, long Resolution)
{
    /// <summary>Of the clock period only.</summary>
    public double? Mean { get; init; }

    public long Limit => Rule.Limit(Mode);

    public TimingStatus Status => Rule.Margin(Worst, Limit) switch
    {
        _ when Count == 0 => TimingStatus.Unmeasured,
        >= 0 => TimingStatus.Pass,
        // A sampled interval is wrong by up to one sample, which a run of periods shares among them.
        var margin when -margin <= Resolution && !(Mean + (Resolution / 4.0) < Limit) => TimingStatus.Unresolved,
        _ => TimingStatus.Fail,
    };

    public override string ToString() =>
        $"{Rule.Symbol} ({Rule.Meaning}) is {Picoseconds.Format(Worst)} at {Picoseconds.FormatMoment(WorstAt)}; "
        + $"{Mode.Title} mode {(Rule.IsMost ? "allows" : "needs")} {Picoseconds.Format(Limit)}";
}
