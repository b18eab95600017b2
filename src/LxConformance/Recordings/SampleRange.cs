namespace LxConformance.Recordings;

/// <summary>The extremes of some samples, and whether all are whole numbers.</summary>
internal readonly record struct SampleRange(double Least, double Most, bool IsWhole)
{
    public static SampleRange Of(Samples samples)
    {
        var (least, most, isWhole) = (double.MaxValue, double.MinValue, true);
        foreach (var block in samples.Blocks())
        {
            foreach (var value in block.Span)
            {
                (least, most) = (value < least ? value : least, value > most ? value : most);
                isWhole &= value == Math.Floor(value);
            }
        }

        return new(least, most, isWhole);
    }
}
