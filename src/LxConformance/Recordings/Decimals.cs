namespace LxConformance.Recordings;

/// <summary>Rounding to decimal places, the same on every machine.</summary>
internal static class Decimals
{
    public const int Most = 15;

    public static double Scale(int decimals) => decimals == 0 ? 1 : 10 * Scale(decimals - 1);

    /// <summary>Never gives -0, which would be printed with its sign.</summary>
    public static double Round(double value, int decimals) => Math.Round(value, decimals) + 0.0;
}
