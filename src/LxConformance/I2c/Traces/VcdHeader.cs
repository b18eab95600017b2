using System.Globalization;
using LxConformance.Foundation;

namespace LxConformance.I2c.Traces;

/// <summary>The declarations of a VCD (IEEE 1364, section 18), as far as they concern the two wires.</summary>
internal sealed record VcdHeader(WireChooser.Choice Scl, WireChooser.Choice Sda, double TimeUnit, long? SampleHertz)
{
    private const int LongestScope = 2048;

    public static VcdHeader Read(VcdTokens tokens, string source, TraceOptions options)
    {
        var wires = new WireChooser(options);
        var outerScopes = new Stack<string>();
        var scope = "";
        double? unit = null;
        long? hertz = null;
        while (tokens.Next())
        {
            if (tokens.Word is ['#', >= '0' and <= '9', ..] && unit is not null)
            {
                throw tokens.Error("the values begin before $enddefinitions");
            }

            // Some tools print a line of their own before the declarations.
            if (tokens.Word[0] != '$' || tokens.Word is "$end")
            {
                continue;
            }

            switch (tokens.Word.ToString(), tokens.Section())
            {
                case ("$enddefinitions", _):
                    var (scl, sda) = wires.Choose(source);
                    return new(scl, sda, unit ?? throw tokens.Error("there is no $timescale, so the times have no unit"), hertz);
                case ("$timescale", var words):
                    unit = Timescale(string.Concat(words)) ?? throw tokens.Error(
                        $"'{Printable.Excerpt(string.Join(' ', words))}' is not a timescale such as 1 ns or 100 ps");
                    break;
                case ("$scope", var words):
                    outerScopes.Push(scope);
                    scope = scope.Length < LongestScope
                        ? $"{scope}{words.LastOrDefault()}."
                        : throw tokens.Error("the scopes nest too deeply");
                    break;
                case ("$upscope", _):
                    scope = outerScopes.TryPop(out var outer) ? outer : "";
                    break;
                case ("$var", { Count: < 4 }):
                    throw tokens.Error("a $var needs a type, a width, a code and a name");
                case ("$var", [not ("real" or "event" or "string"), "1", var code, .. var name]):
                    wires.Offer(scope, string.Join(' ', name), code);
                    break;
                // sigrok and DSView: "Acquisition with 2/8 channels at 4 MHz".
                case ("$comment", ["Acquisition", .., "at", var number, var rateUnit]):
                    hertz = Quantities.TryParseHertz(number + rateUnit);
                    break;
            }
        }

        throw tokens.Error("the file ends before $enddefinitions");
    }

    private static double? Timescale(string text)
    {
        var digits = text.TakeWhile(character => char.IsAsciiDigit(character) || character == '.').Count();
        return digits is > 0 and <= 9 && decimal.TryParse(text.AsSpan(0, digits), CultureInfo.InvariantCulture, out var count)
            && count > 0
            && count * Picoseconds.UnitSize(text[digits..]) is <= 100 * Picoseconds.Second and var size
            ? (double?)size
            : null;
    }
}
