using System.Globalization;
using System.Text.RegularExpressions;

namespace LxConformance.Programs;

/// <summary>
/// Writes as {U+0024} a character that no quoting carries through both cmd.exe and PowerShell. lxconf reads that back on Windows.
/// PowerShell's own way out, --%, has split words at their spaces since version 7.3.
/// </summary>
internal static partial class CharacterEscapes
{
    public static string Escape(string word)
    {
        var escaped = Special().Replace(word, match => Code(match.Value[0]));

        // Before a closing quote, cmd.exe needs a backslash doubled and PowerShell does not.
        var endsInQuotedBackslash = escaped.EndsWith('\\') && WindowsArgument.NeedsQuotes(escaped);
        return endsInQuotedBackslash ? escaped[..^1] + Code('\\') : escaped;
    }

    public static string Unescape(string word) => Escaped().Replace(word, match =>
    {
        var code = ushort.Parse(match.Groups["code"].ValueSpan, NumberStyles.HexNumber, CultureInfo.InvariantCulture);
        return char.ToString((char)code);
    });

    private static string Code(char letter) => $"{{U+{(int)letter:X4}}}";

    // Inside double quotes, cmd.exe acts on % and PowerShell on the rest. The last choice is text that only looks like an escape.
    [GeneratedRegex("""[%$`"“”„\p{Cc}]|\{(?=U\+)""")]
    private static partial Regex Special();

    [GeneratedRegex(@"\{U\+(?<code>[0-9A-F]{4})\}")]
    private static partial Regex Escaped();
}
