namespace LxConformance.I2c.Traces;

/// <summary>Finds the sample rate of a file that states none: the slowest usual rate on whose samples every edge falls.</summary>
internal sealed class SampleGrid
{
    /// <summary>Exports round their times to nanoseconds.</summary>
    public const long Rounding = Picoseconds.Nanosecond;

    private static readonly long[] UsualKilohertz =
    [
        200, 250, 400, 500, 625, 800, 1000, 1250, 2000, 2500, 3000, 3125, 4000, 5000, 6000, 6250, 8000, 10_000, 12_000, 12_500,
        15_000, 16_000, 20_000, 24_000, 25_000, 30_000, 32_000, 40_000, 48_000, 50_000, 80_000, 100_000, 125_000, 200_000, 250_000,
    ];

    private readonly List<long> candidates = [.. UsualKilohertz];
    private long? previous;

    public long? Hertz => candidates.Count > 0 ? candidates[0] * 1000 : null;

    /// <summary>One sample at a rate, and the rounding of times that such samples need.</summary>
    public static long Resolution(long hertz, long timeUnit) =>
        Picoseconds.Second % hertz == 0 && Picoseconds.Second / hertz % timeUnit == 0
            ? Picoseconds.Second / hertz
            : (Picoseconds.Second / hertz) + timeUnit;

    public void AddEdge(long time)
    {
        for (var index = candidates.Count - 1; index >= 0 && previous is { } before; index--)
        {
            // In these units a sample is one millisecond, and the pattern of samples repeats every millisecond.
            var offset = (time - before) % Picoseconds.Millisecond * candidates[index] % Picoseconds.Millisecond;
            if (Math.Min(offset, Picoseconds.Millisecond - offset) >= Rounding * candidates[index])
            {
                candidates.RemoveAt(index);
            }
        }

        previous = time;
    }
}
