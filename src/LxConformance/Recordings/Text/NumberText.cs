using System.Globalization;

namespace LxConformance.Recordings.Text;

/// <summary>Numbers as spreadsheets and loggers write them, whatever this machine's locale.</summary>
internal static class NumberText
{
    private const int Longest = 64;
    private const string Spacers = " '\u00a0\u202f\u2009\u2019";

    private static readonly string[] NoValue =
        ["nan", "na", "n/a", "#n/a", "null", "none", "-", "inf", "-inf", "infinity", "-infinity"];

    public static bool IsMissing(ReadOnlySpan<char> text)
    {
        foreach (var word in NoValue)
        {
            if (text.Equals(word, StringComparison.OrdinalIgnoreCase))
            {
                return true;
            }
        }

        return text.IsEmpty;
    }

    public static bool? ParseFlag(ReadOnlySpan<char> text) =>
        text.Equals("true", StringComparison.OrdinalIgnoreCase)
            ? true
            : text.Equals("false", StringComparison.OrdinalIgnoreCase) ? false : null;

    /// <summary>Reads a finite number with this decimal mark. The other mark, or a space, may only group thousands.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, char decimalMark, out double value)
    {
        if (decimalMark == '.' && TryParsePlain(text, out value))
        {
            return true;
        }

        value = 0;
        if (text.Length > Longest)
        {
            return false;
        }

        Span<char> plain = stackalloc char[Longest];
        var length = 0;
        for (var i = 0; i < text.Length; i++)
        {
            if (text[i] == decimalMark || (text[i] is not ('.' or ',') && !Spacers.Contains(text[i])))
            {
                plain[length++] = text[i] == decimalMark ? '.' : text[i] == '\u2212' ? '-' : text[i];
            }
            else if (plain[..length].Contains('.') || !GroupsThousands(text, i))
            {
                return false;
            }
        }

        return TryParsePlain(plain[..length], out value);
    }

    /// <summary>The decimal mark that a number must have been written with; null when both fit, as in 1,234, or neither.</summary>
    public static char? DecimalMarkOf(ReadOnlySpan<char> text) => (TryParse(text, '.', out _), TryParse(text, ',', out _)) switch
    {
        (true, false) => '.',
        (false, true) => ',',
        _ => null,
    };

    private static bool TryParsePlain(ReadOnlySpan<char> text, out double value) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value) && double.IsFinite(value);

    private static bool GroupsThousands(ReadOnlySpan<char> text, int mark)
    {
        var before = mark - 1 - text[..mark].LastIndexOfAnyExceptInRange('0', '9');
        var rest = text[(mark + 1)..];
        var after = rest.IndexOfAnyExceptInRange('0', '9') is >= 0 and var end ? end : rest.Length;
        return before is >= 1 and <= 3 && after == 3 && text.TrimStart("+-\u2212")[0] != '0';
    }
}
