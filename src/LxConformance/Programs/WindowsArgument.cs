using System.Buffers;
using System.Text;

namespace LxConformance.Programs;

/// <summary>One word of a Windows command line, written so that it passes through cmd.exe and the C runtime reads it back.</summary>
internal static class WindowsArgument
{
    // Not '=' or ',': a batch file splits its arguments there.
    private static readonly SearchValues<char> Safe =
        SearchValues.Create(@"abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+/.:\");

    public static string Quote(string word) => NeedsQuotes(word) ? InQuotes(word) : word;

    public static bool NeedsQuotes(string word) => word.Length == 0 || word.AsSpan().ContainsAnyExcept(Safe) || PowerShellWouldSplit(word);

    /// <summary>A quote inside is doubled. cmd.exe knows no backslash escape, so <c>\"</c> would expose the rest of the word.</summary>
    public static string InQuotes(string word)
    {
        var quoted = new StringBuilder("\"");
        var backslashes = 0;
        foreach (var letter in word)
        {
            // Backslashes are doubled only where a quote follows.
            if (letter == '"')
            {
                quoted.Append('\\', backslashes).Append('"');
            }

            quoted.Append(letter);
            backslashes = letter == '\\' ? backslashes + 1 : 0;
        }

        return quoted.Append('\\', backslashes).Append('"').ToString();
    }

    // It reads -Dexec.args as the parameter -Dexec, and then .args.
    private static bool PowerShellWouldSplit(string word) => word is ['-', not '-', ..] && word.AsSpan().ContainsAny('.', ':');
}
