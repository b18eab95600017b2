using System.Globalization;
using System.Text;

namespace LxConformance.Foundation;

/// <summary>Makes other people's text safe to show: it cannot move a terminal's cursor or break an XML document.</summary>
internal static class Printable
{
    /// <summary>Writes control and invisible characters, line ends included, as <c>\x1b</c> or <c>\u202e</c>.</summary>
    public static string Escape(ReadOnlySpan<char> text)
    {
        var shown = new StringBuilder(text.Length);
        foreach (var rune in text.EnumerateRunes())
        {
            if (Rune.GetUnicodeCategory(rune) is UnicodeCategory.Control or UnicodeCategory.Format or UnicodeCategory.LineSeparator
                or UnicodeCategory.ParagraphSeparator or UnicodeCategory.OtherNotAssigned)
            {
                shown.Append(rune.Value <= byte.MaxValue ? $"\\x{rune.Value:x2}" : $"\\u{rune.Value:x4}");
            }
            else
            {
                shown.Append(rune.ToString());
            }
        }

        return shown.ToString();
    }

    /// <summary>As <see cref="Escape"/>, but keeps the text's lines.</summary>
    public static string EscapeLines(string text) =>
        string.Join('\n', text.Split('\n').Select(line => Escape(line.TrimEnd('\r').Replace("\t", "    ", StringComparison.Ordinal))));

    /// <summary>The escaped start of a text of any length, for quoting in a message.</summary>
    public static string Excerpt(ReadOnlySpan<char> text, int longest = 80) =>
        text.Length <= longest ? Escape(text) : Escape(text[..longest]) + "…";
}
