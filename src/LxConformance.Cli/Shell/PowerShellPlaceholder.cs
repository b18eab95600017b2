using System.Text;
using LxConformance.Conformance.Running;

namespace LxConformance.Cli.Shell;

/// <summary>Undoes what PowerShell makes of a placeholder without quotes.</summary>
internal static class PowerShellPlaceholder
{
    private const string EncodedCommand = "-encodedCommand";
    private const int FormatWords = 4;

    /// <summary>
    /// PowerShell takes a placeholder without quotes for a script block that is meant for another PowerShell. It puts
    /// <c>-encodedCommand BASE64</c> in its place, and <c>-inputFormat xml -outputFormat text</c> at the end of the line.
    /// </summary>
    public static string[] Restore(string[] arguments)
    {
        // The output's format is xml when PowerShell captures it.
        if (arguments is not [.., "-inputFormat", "xml", "-outputFormat", "text" or "xml"])
        {
            return arguments;
        }

        var words = arguments[..^FormatWords];
        var at = Array.IndexOf(words, EncodedCommand);
        var encoded = at > 0 ? words.ElementAtOrDefault(at + 1) : null;
        if (DecoderCommand.Placeholders.FirstOrDefault(known => Encode(known) == encoded) is not { } placeholder)
        {
            return arguments;
        }

        // A host with no console, such as the ISE, also puts a word in front.
        var before = words[0] == "-noninteractive" ? words[1..at] : words[..at];
        var after = words[(at + 2)..];

        // The start of a word, as in "--port={port}" or "localhost:{port}", was split off.
        return before is [.. var others, [.., '=' or ':'] start]
            ? [.. others, start + placeholder, .. after]
            : [.. before, placeholder, .. after];
    }

    private static string Encode(string placeholder) => Convert.ToBase64String(Encoding.Unicode.GetBytes(placeholder.Trim('{', '}')));
}
