using System.Globalization;
using LxConformance.Foundation;
using LxConformance.Recordings.Text;

namespace LxConformance.Conformance.Records;

/// <summary>Reads a value that a decoder printed as text: a CSV cell or a JSON string.</summary>
internal static class ValueText
{
    private static readonly string[] NoValue = ["", "null", "none", "nil", "nan", "na", "n/a"];

    public static void Set(DecodedRecord record, Field field, ReadOnlySpan<char> written, bool commaIsDecimal = false)
    {
        var text = written.Trim();
        if (IndexIn(field.Words, text) is >= 0 and var word)
        {
            record.Set(field, word);
        }
        else if (field.Kind != FieldKind.Word && TryNumber(text, field, commaIsDecimal, out var number))
        {
            record.Set(field, number);
        }
        else if (field.Kind != FieldKind.Word && NumberText.ParseFlag(text) is { } flag)
        {
            record.Set(field, flag);
        }
        else if (IndexIn(NoValue, text) < 0)
        {
            record.SetUnreadable(field, Printable.Excerpt(text, 40));
        }
    }

    private static bool TryNumber(ReadOnlySpan<char> text, Field field, bool commaIsDecimal, out double number)
    {
        if (text.StartsWith("0x", StringComparison.OrdinalIgnoreCase))
        {
            var valid = uint.TryParse(text[2..], NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out var whole);
            number = whole;
            return valid;
        }

        // In 1,234 or 1.234 the mark is a decimal one for a scaled value, and groups thousands in a whole one if the file's style says so.
        var commaFirst = field.Kind == FieldKind.Scaled ? text.Contains(',') : commaIsDecimal && !text.EndsWith(".000");
        return NumberText.TryParse(text, commaFirst ? ',' : '.', out number)
            || NumberText.TryParse(text, commaFirst ? '.' : ',', out number);
    }

    private static int IndexIn(string[] words, ReadOnlySpan<char> text)
    {
        var index = words.Length - 1;
        while (index >= 0 && !text.Equals(words[index], StringComparison.OrdinalIgnoreCase))
        {
            index--;
        }

        return index;
    }
}
