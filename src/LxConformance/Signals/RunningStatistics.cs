namespace LxConformance.Signals;

/// <summary>Mean, spread and extremes of values that are not kept (Welford's method). With no values, all are zero.</summary>
internal sealed class RunningStatistics
{
    private double squares;

    public long Count { get; private set; }

    public double Mean { get; private set; }

    public double Least { get; private set; }

    public double Most { get; private set; }

    /// <summary>The sample standard deviation, with N − 1.</summary>
    public double Deviation => Count < 2 ? 0 : Math.Sqrt(squares / (Count - 1));

    public double RootMeanSquare => Count == 0 ? 0 : Math.Sqrt((Mean * Mean) + (squares / Count));

    public static RunningStatistics Of(IEnumerable<double> values)
    {
        var statistics = new RunningStatistics();
        foreach (var value in values)
        {
            statistics.Add(value);
        }

        return statistics;
    }

    public void Add(double value)
    {
        (Least, Most) = Count == 0 ? (value, value) : (Math.Min(Least, value), Math.Max(Most, value));
        var step = value - Mean;
        Mean += step / ++Count;
        squares += step * (value - Mean);
    }
}
