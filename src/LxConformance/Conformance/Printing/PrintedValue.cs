using System.Buffers;
using System.Globalization;
using LxConformance.Recordings.Text;

namespace LxConformance.Conformance.Printing;

/// <summary>The number in a cell, whichever way a program's language prints it.</summary>
internal static class PrintedValue
{
    private static readonly SearchValues<char> NumberLetters = SearchValues.Create("+-0123456789.,");

    public static bool IsNone(ReadOnlySpan<char> text) => text switch
    {
        [>= '0' and <= '9', ..] => false,
        "nil" or "undefined" => true,
        _ => NumberText.IsMissing(text) || !text.ContainsAnyExcept("-—–?."),
    };

    /// <summary>The number, with true as 1 and false as 0. NaN for a word, or for no value.</summary>
    public static double Parse(ReadOnlySpan<char> text, CommaUse commas)
    {
        if (text is ['0', 'x' or 'X' or 'b', .. var digits])
        {
            var style = text[1] == 'b' ? NumberStyles.AllowBinarySpecifier : NumberStyles.AllowHexSpecifier;
            return uint.TryParse(digits, style, CultureInfo.InvariantCulture, out var whole) ? whole : double.NaN;
        }

        if (NumberText.TryParse(text, commas == CommaUse.Decimal ? ',' : '.', out var number))
        {
            return number;
        }

        if (NumberText.ParseFlag(text) is { } flag)
        {
            return flag ? 1 : 0;
        }

        // A string in JSON may hold its unit, as "72 bpm" and "95%" do.
        var unit = text.IndexOfAnyExcept(NumberLetters);
        var hasUnit = unit > 0 && !text[unit..].ContainsAnyInRange('0', '9');
        return hasUnit ? Parse(text[..unit], commas) : double.NaN;
    }

    /// <summary>The digits after the decimal mark.</summary>
    public static int Decimals(ReadOnlySpan<char> text, CommaUse commas)
    {
        var mark = text.IndexOf(commas == CommaUse.Decimal ? ',' : '.');
        var rest = mark < 0 ? [] : text[(mark + 1)..];
        return rest.IndexOfAnyExceptInRange('0', '9') is >= 0 and var end ? end : rest.Length;
    }
}
