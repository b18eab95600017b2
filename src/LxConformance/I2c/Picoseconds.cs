using System.Globalization;

namespace LxConformance.I2c;

/// <summary>Every time on the bus is a <see cref="long"/> of picoseconds, which holds 106 days.</summary>
internal static class Picoseconds
{
    public const long Nanosecond = 1_000;
    public const long Microsecond = 1_000 * Nanosecond;
    public const long Millisecond = 1_000 * Microsecond;
    public const long Second = 1_000 * Millisecond;

    public const long Never = long.MaxValue;

    private const long Tick = 100 * Nanosecond;

    public static long Of(TimeSpan span) => Math.Clamp(span.Ticks, -Never / Tick, Never / Tick) * Tick;

    public static TimeSpan ToTimeSpan(long time) => TimeSpan.FromTicks((time + (Tick / 2)) / Tick);

    public static long ToNanoseconds(long time) => (time + (Nanosecond / 2)) / Nanosecond;

    public static double ToMicroseconds(double time) => time / Microsecond;

    /// <summary>A length of time in the unit that suits it.</summary>
    public static string Format(double time) => Math.Abs(time) switch
    {
        < Microsecond => string.Create(CultureInfo.InvariantCulture, $"{time / Nanosecond:0.###} ns"),
        < Millisecond => string.Create(CultureInfo.InvariantCulture, $"{time / Microsecond:0.###} µs"),
        < Second => string.Create(CultureInfo.InvariantCulture, $"{time / Millisecond:0.###} ms"),
        _ => string.Create(CultureInfo.InvariantCulture, $"{time / Second:0.###} s"),
    };

    /// <summary>A moment of a trace, to the nanosecond, so that it can be found in a viewer.</summary>
    public static string FormatMoment(long time) =>
        string.Create(CultureInfo.InvariantCulture, $"{(decimal)time / Second:0.000000000} s");

    /// <summary>The size of a unit written as in a VCD or a column heading; null for another word.</summary>
    public static decimal? UnitSize(string unit) => unit.ToLowerInvariant() switch
    {
        "s" or "sec" or "second" or "seconds" => Second,
        "ms" or "milliseconds" => Millisecond,
        "us" or "µs" or "μs" or "microseconds" => Microsecond,
        "ns" or "nanoseconds" => Nanosecond,
        "ps" or "picoseconds" => 1,
        "fs" => 0.001m,
        _ => null,
    };
}
