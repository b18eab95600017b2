namespace LxConformance.Devices.Parts;

/// <summary>The lowest and highest of some values, which always include zero.</summary>
internal readonly record struct Extent(double Least, double Most)
{
    public double Width => Most - Least;

    public Extent With(double value) => new(Math.Min(Least, value), Math.Max(Most, value));
}
