using System.Globalization;
using System.Text.RegularExpressions;

namespace LxConformance.Conformance.Printing;

/// <summary>Python's json module writes every Korean letter as an escape, which no label could be recognised in.</summary>
internal static partial class JsonEscapes
{
    public static string Undo(string text) => text.Contains(@"\u", StringComparison.Ordinal)
        ? NonAscii()
            .Replace(text, escape => $"{(char)int.Parse(escape.ValueSpan[2..], NumberStyles.HexNumber, CultureInfo.InvariantCulture)}")
        : text;

    [GeneratedRegex(@"\\u(?!00[0-7])[0-9a-fA-F]{4}")]
    private static partial Regex NonAscii();
}
