using System.Globalization;

namespace LxConformance.Recordings.Edf;

/// <summary>Numbers that fit the eight characters which an EDF header gives them.</summary>
internal static class EdfNumber
{
    public const int Width = 8;

    public static string Format(double value) =>
        value.ToString("0.###############", CultureInfo.InvariantCulture) is { Length: <= Width } plain
            ? plain
            : value.ToString("0.#######E0", CultureInfo.InvariantCulture);

    public static bool Fits(double value) =>
        Format(value) is { Length: <= Width } text && double.Parse(text, CultureInfo.InvariantCulture) == value;

    /// <summary>The nearest number that fits on one side of <paramref name="value"/>, so that a range only ever widens.</summary>
    public static double Outward(double value, bool isUpward)
    {
        for (var decimals = Width - 2; ; decimals--)
        {
            var scaled = decimals >= 0 ? value * Decimals.Scale(decimals) : value / Decimals.Scale(-decimals);
            var digits = (isUpward ? Math.Ceiling(scaled) : Math.Floor(scaled)) + 0.0;
            var rounded = double.Parse(FormattableString.Invariant($"{digits:F0}E{-decimals}"), CultureInfo.InvariantCulture);
            if (Fits(rounded))
            {
                return rounded;
            }
        }
    }
}
