using System.Globalization;
using System.Text.RegularExpressions;

namespace LxConformance.Foundation;

/// <summary>Durations as people type them: <c>90s</c>, <c>1.5 min</c>, <c>1h30m</c>, <c>250ms</c>, or bare seconds.</summary>
internal static partial class Durations
{
    private static readonly TimeSpan Longest = TimeSpan.FromDays(36_500);

    public static TimeSpan Parse(string text) => TryParse(text, out var duration)
        ? duration
        : throw new InvalidInputException($"'{Printable.Excerpt(text)}' is not a duration; write one like 250ms, 90s, 5m or 1h30m");

    public static bool TryParse(string text, out TimeSpan duration)
    {
        duration = default;
        var match = Terms().Match(text);
        if (!match.Success)
        {
            return false;
        }

        var units = match.Groups["unit"].Captures;
        decimal ticks = 0;
        foreach (var (number, unit) in match.Groups["number"].Captures.Zip(units))
        {
            // "1h30" could mean minutes or seconds.
            if (TicksPer(unit.Value) is not { } scale || (unit.Length == 0 && units.Count > 1))
            {
                return false;
            }

            ticks += decimal.Parse(number.ValueSpan, CultureInfo.InvariantCulture) * scale;
        }

        duration = ticks <= Longest.Ticks ? TimeSpan.FromTicks((long)Math.Round(ticks)) : default;
        return ticks <= Longest.Ticks;
    }

    /// <summary>A short form that <see cref="Parse"/> reads back.</summary>
    public static string Format(TimeSpan duration) => duration.Ticks switch
    {
        0 => "0s",
        var ticks when ticks % TimeSpan.TicksPerHour == 0 => $"{ticks / TimeSpan.TicksPerHour}h",
        var ticks when ticks % TimeSpan.TicksPerMinute == 0 => $"{ticks / TimeSpan.TicksPerMinute}m",
        var ticks => string.Create(CultureInfo.InvariantCulture, $"{(decimal)ticks / TimeSpan.TicksPerSecond:0.#######}s"),
    };

    private static long? TicksPer(string unit) => unit.ToLowerInvariant() switch
    {
        "us" or "µs" => TimeSpan.TicksPerMicrosecond,
        "ms" => TimeSpan.TicksPerMillisecond,
        "" or "s" or "sec" or "secs" or "second" or "seconds" => TimeSpan.TicksPerSecond,
        "m" or "min" or "mins" or "minute" or "minutes" => TimeSpan.TicksPerMinute,
        "h" or "hr" or "hour" or "hours" => TimeSpan.TicksPerHour,
        "d" or "day" or "days" => TimeSpan.TicksPerDay,
        _ => null,
    };

    [GeneratedRegex(@"^\s*(?>(?<number>[0-9]{1,12}(\.[0-9]{1,12})?|\.[0-9]{1,12})\s*(?<unit>[a-zA-Zµ]*)\s*){1,5}$")]
    private static partial Regex Terms();
}
