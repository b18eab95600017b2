using System.Globalization;
using System.Text.RegularExpressions;
using LxConformance.Foundation;

namespace LxConformance.I2c;

/// <summary>Frequencies and short times as people type them: <c>400k</c>, <c>3.4 MHz</c>, <c>120ns</c>.</summary>
internal static partial class Quantities
{
    private const long HighestHertz = 100_000_000_000;

    public static long ParseHertz(string text) => TryParseHertz(text) ?? throw new InvalidInputException(
        $"'{Printable.Excerpt(text)}' is not a frequency in whole hertz; write one like 500, 400k or 3.4MHz");

    public static long? TryParseHertz(string text)
    {
        var hertz = Split(text) is var (number, unit)
            ? number * unit.ToLowerInvariant() switch
            {
                "" or "hz" => 1,
                "k" or "khz" => 1_000,
                "m" or "mhz" => 1_000_000,
                "g" or "ghz" => 1_000_000_000,
                _ => 0,
            }
            : 0;
        return hertz is >= 1 and <= HighestHertz && decimal.IsInteger(hertz) ? (long)hertz : null;
    }

    public static string FormatHertz(double hertz) => hertz switch
    {
        < 1e3 => string.Create(CultureInfo.InvariantCulture, $"{hertz:0.###} Hz"),
        < 1e6 => string.Create(CultureInfo.InvariantCulture, $"{hertz / 1e3:0.###} kHz"),
        _ => string.Create(CultureInfo.InvariantCulture, $"{hertz / 1e6:0.###} MHz"),
    };

    /// <summary>A time of up to an hour, in picoseconds. Any time but 0 needs its unit.</summary>
    public static long ParseTime(string text)
    {
        var time = Split(text) switch
        {
            (0, _) => 0,
            var (number, unit) => number * Picoseconds.UnitSize(unit),
            null => null,
        };
        return time <= 3600 * Picoseconds.Second
            ? (long)Math.Round(time.Value)
            : throw new InvalidInputException(
                $"'{Printable.Excerpt(text)}' is not a time of up to an hour; write one like 120ns, 25us or 2ms");
    }

    private static (decimal Number, string Unit)? Split(string text) => NumberAndUnit().Match(text) is { Success: true } match
        ? (decimal.Parse(match.Groups[1].ValueSpan, CultureInfo.InvariantCulture), match.Groups[2].Value)
        : null;

    [GeneratedRegex(@"^\s*([0-9]{1,12}(?:\.[0-9]{1,12})?|\.[0-9]{1,12})\s*([a-zA-Zµμ]{0,12})\s*$")]
    private static partial Regex NumberAndUnit();
}
