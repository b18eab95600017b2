using System.Diagnostics;
using LxConformance.Foundation;

namespace LxConformance.Programs;

/// <summary>Starts a .cmd or .bat file. Only cmd.exe can run one, and it must not take an argument for a command.</summary>
internal static class BatchFile
{
    public const string LineVariable = "LXCONF_BATCH_LINE";

    public static bool Is(string path) => Path.GetExtension(path).ToLowerInvariant() is ".cmd" or ".bat";

    public static ProcessStartInfo Describe(string path, IReadOnlyList<string> arguments)
    {
        if (arguments.FirstOrDefault(argument => argument.AsSpan().ContainsAny('\r', '\n')) is { } broken)
        {
            throw new InvalidInputException(
                $"the decoder is a batch file, which cannot take an argument with a line break: '{Printable.Excerpt(broken)}'");
        }

        // Quotes protect every character but '%'. cmd.exe does not expand a variable's value again, so the line travels in one.
        // /d skips the user's AutoRun command, /v:off keeps '!' as it is, and /s takes off only the outer quotes.
        var start = new ProcessStartInfo(Path.Combine(Environment.SystemDirectory, "cmd.exe"), $"/d /v:off /s /c \"%{LineVariable}%\"");
        string[] words = [WindowsArgument.InQuotes(path), .. arguments.Select(WindowsArgument.Quote)];
        start.Environment[LineVariable] = string.Join(' ', words);
        return start;
    }
}
