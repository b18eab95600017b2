namespace LxConformance.Signals;

/// <summary>Picks out the intervals between normal beats, leaving those of ectopic, missed and doubtful ones.</summary>
internal static class NormalIntervals
{
    private const double LongestMs = 2800;
    private const int Reach = 15;

    // An interval is odd when it strays by both this share of the usual one and this many of the usual deviations,
    // so that a rhythm that is irregular throughout keeps its intervals.
    private const double OddShare = 0.25;
    private const double OddDeviations = 3.5;

    public static List<NormalInterval> Of(IReadOnlyList<FoundPulse> pulses)
    {
        var intervals = pulses.Zip(pulses.Skip(1))
            .Where(pair => pair.First.Clean && pair.Second.Clean)
            .Select(pair => new NormalInterval(pair.Second.Time, (pair.Second.Time - pair.First.Time) * 1000))
            .Where(interval => interval.Ms <= LongestMs).ToArray();
        var lengths = intervals.Select(interval => interval.Ms).ToArray();
        var steps = lengths.Select((length, i) => i == 0 ? 0 : length - lengths[i - 1]).ToArray();
        var odd = new bool[lengths.Length];
        for (var i = 0; i < lengths.Length; i++)
        {
            var near = Order.Around(lengths, i, Reach);
            var usual = Order.Median(near);
            odd[i] |= IsOdd(Math.Abs(lengths[i] - usual), OddShare * usual, near.Select(length => length - usual));

            // An early beat and its pause may each pass alone, but not the jump from one to the other.
            if (IsOdd(steps[i], 2 * OddShare * usual, Order.Around(steps, i, Reach)))
            {
                odd[i] = odd[i - 1] = true;
            }
        }

        return [.. intervals.Where((_, i) => !odd[i])];
    }

    private static bool IsOdd(double stray, double least, IEnumerable<double> others) =>
        stray > least && stray > OddDeviations * Order.DeviationPerMad * Order.Median(others.Select(Math.Abs));
}
