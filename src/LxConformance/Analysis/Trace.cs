using LxConformance.Recordings;

namespace LxConformance.Analysis;

/// <summary>A channel together with its rate, and the recording that it came from.</summary>
internal sealed record Trace(Channel Channel, double RateHz, Recording Source)
{
    public long Length => Channel.Samples.Length;

    public double Seconds => Length / RateHz;

    public Trace Resampled(double rateHz) =>
        this with { Channel = new Recording([Channel], RateHz).Resampled(rateHz).Channels[0], RateHz = rateHz };

    public Trace NoFasterThan(double rateHz) => RateHz > rateHz ? Resampled(rateHz) : this;

    /// <summary>The samples between two times, as far as there are any, and the time of the first.</summary>
    public (double[] Samples, double Start) Between(double from, double to)
    {
        var first = Math.Clamp((long)Math.Round(from * RateHz), 0, Length);
        var end = Math.Clamp((long)Math.Round(to * RateHz), first, Length);
        return (end == first ? [] : Channel.Samples.Slice(first, end - first).ToArray(), first / RateHz);
    }

    /// <summary>Why the trace cannot be used when it is shorter or slower than this; otherwise null.</summary>
    public string? Lacks(string signal, double leastSeconds, double leastRateHz) =>
        RateHz < leastRateHz ? $"the {signal} is sampled at {RateHz:G4} Hz, and {leastRateHz} Hz is needed"
        : Length < Math.Round(leastSeconds * RateHz) ? $"there is {Seconds:0.##} s of {signal}, and {leastSeconds} s is needed"
        : null;
}
