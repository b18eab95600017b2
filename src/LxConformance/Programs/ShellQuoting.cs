using System.Buffers;

namespace LxConformance.Programs;

/// <summary>Writes lxconf's arguments as a line to paste into a shell, which then passes on the same words and runs nothing else.</summary>
internal static class ShellQuoting
{
    private static readonly SearchValues<char> PosixSafe =
        SearchValues.Create("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+=/.,:@%");

    public static string ForThisSystem(IEnumerable<string> words) => OperatingSystem.IsWindows() ? ForWindows(words) : ForPosix(words);

    public static string ForPosix(IEnumerable<string> words) => string.Join(' ', words.Select(PosixWord));

    /// <summary>One line for both cmd.exe and PowerShell, since there is no telling which of them it will be pasted into.</summary>
    public static string ForWindows(IEnumerable<string> words) =>
        string.Join(' ', words.Select(CharacterEscapes.Escape).Select(WindowsArgument.Quote));

    private static string PosixWord(string word) => word.Length > 0 && !word.AsSpan().ContainsAnyExcept(PosixSafe)
        ? word
        : $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";
}
