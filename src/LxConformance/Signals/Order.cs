namespace LxConformance.Signals;

/// <summary>Statistics that outliers cannot move. With no values, they are zero.</summary>
internal static class Order
{
    /// <summary>Turns a median absolute deviation into the standard deviation of normal data.</summary>
    public const double DeviationPerMad = 1.4826;

    public static double Median(IEnumerable<double> values) => Quantile(values, 0.5);

    public static double Quantile(IEnumerable<double> values, double share)
    {
        var sorted = values.ToArray();
        if (sorted.Length == 0)
        {
            return 0;
        }

        Array.Sort(sorted);
        var place = share * (sorted.Length - 1);
        var below = sorted[(int)place];
        return below + ((place - (int)place) * (sorted[(int)Math.Ceiling(place)] - below));
    }

    /// <summary>The values up to <paramref name="reach"/> places either side of one, that one included.</summary>
    public static ArraySegment<T> Around<T>(T[] values, int index, int reach)
    {
        var from = Math.Clamp(index - reach, 0, values.Length);
        return new(values, from, Math.Min(values.Length, index + reach + 1) - from);
    }
}
