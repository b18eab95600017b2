namespace LxConformance.Pages;

/// <summary>One named trace of a <see cref="Plot"/>. A point that is not finite breaks the line.</summary>
internal sealed record Series(string Name, IReadOnlyList<(double X, double Y)> Points, SeriesStyle Style = SeriesStyle.Line)
{
    public static Series Sampled(string name, IEnumerable<double> samples, double rateHz) =>
        new(name, [.. samples.Select((sample, index) => (index / rateHz, sample))]);
}

internal enum SeriesStyle
{
    Line,
    Dashed,
    Dots,
}
