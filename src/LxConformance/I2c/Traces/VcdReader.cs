using System.Globalization;
using LxConformance.Foundation;

namespace LxConformance.I2c.Traces;

/// <summary>The value changes of a VCD from a logic analyser or an HDL simulator.</summary>
internal sealed class VcdReader(VcdTokens tokens, VcdHeader header, string source, ITraceSink sink)
{
    private readonly TraceClock clock = new(source);
    private readonly LevelTracker levels = new(sink);
    private bool? scl;
    private bool? sda;
    private bool begun;
    private bool timed;
    private long unknownLine;

    public static TraceInfo Read(TextReader text, string source, TraceOptions options, ITraceSink sink)
    {
        var tokens = new VcdTokens(text, source);
        var header = VcdHeader.Read(tokens, source, options);
        var clock = new VcdReader(tokens, header, source, sink).ReadChanges();
        var unit = (long)Math.Ceiling(header.TimeUnit);
        var (resolution, origin) = (options.SampleHertz ?? header.SampleHertz) is { } hertz
            ? (SampleGrid.Resolution(hertz, unit), ResolutionSource.SampleRate)
            : (unit, ResolutionSource.TimeUnit);
        return new(header.Scl.Name, header.Sda.Name, clock.First, clock.Now, resolution, origin);
    }

    private TraceClock ReadChanges()
    {
        while (tokens.Next())
        {
            switch (tokens.Word)
            {
                case ['#', .. var digits]:
                    Advance(digits);
                    break;
                case "$dumpvars" or "$dumpall" or "$dumpon" or "$dumpoff" or "$end":
                    break;
                case ['$', ..]:
                    tokens.Section();
                    break;
                case ['b' or 'B' or 'r' or 'R' or 's' or 'S', ..] and [.., var value]:
                    var code = tokens.Next() ? tokens.Word : throw tokens.Error("the last value has no wire; is the file cut short?");
                    Set(value, code);
                    break;
                case [var value, _, ..] when "01xXzZhHlLuUwW-".Contains(value):
                    Set(value, tokens.Word[1..]);
                    break;
                default:
                    throw tokens.Error($"'{Printable.Excerpt(tokens.Word)}' is neither a time nor a value change");
            }
        }

        // A dump may be switched off at its very end.
        if (scl is not null && sda is not null)
        {
            Settle();
        }

        return clock;
    }

    private void Advance(ReadOnlySpan<char> digits)
    {
        if (!double.TryParse(digits, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var time))
        {
            throw tokens.Error($"'#{Printable.Excerpt(digits)}' is not a time");
        }

        var before = clock.Now;
        clock.Advance(time, header.TimeUnit, tokens.Line);
        if (clock.Now != before)
        {
            Settle(timed ? before : clock.Now);
        }

        timed = true;
    }

    private void Settle(long? time = null)
    {
        if (scl is { } sclHigh && sda is { } sdaHigh)
        {
            levels.Sample(time ?? clock.Now, sclHigh, sdaHigh);
            begun = true;
        }
        else if (begun)
        {
            throw InvalidInputException.At(source, unknownLine, $"{(scl is null ? "SCL" : "SDA")} is unknown (x) from "
                + $"{Picoseconds.FormatMoment(time ?? clock.Now)}: two outputs fight over it, or the dump was switched off");
        }
    }

    private void Set(char value, ReadOnlySpan<char> code)
    {
        // A wire that nothing drives (z) is pulled up.
        bool? level = char.ToLowerInvariant(value) switch { '1' or 'z' or 'h' => true, '0' or 'l' => false, _ => null };
        if (code.SequenceEqual(header.Scl.Key))
        {
            scl = level;
        }
        else if (code.SequenceEqual(header.Sda.Key))
        {
            sda = level;
        }
        else
        {
            return;
        }

        unknownLine = level is null ? tokens.Line : unknownLine;
    }
}
