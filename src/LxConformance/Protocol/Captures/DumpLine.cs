using System.Globalization;
using System.Text.RegularExpressions;

namespace LxConformance.Protocol.Captures;

/// <summary>One line of a dump, with its time stamp, direction label and comment taken off.</summary>
internal static partial class DumpLine
{
    private static readonly char[] Separators =
        [' ', '\t', '\u00a0', '\ufeff', ',', ';', '-', '"', '\'', '[', ']', '{', '}', '<', '>', '(', ')', '\x1a'];

    /// <summary>The part that holds bytes. What the host sent is not the device's stream, so a TX line has none.</summary>
    public static string Data(string line)
    {
        var prefix = Prefix().Match(line);
        if (prefix.Groups["sent"].Success)
        {
            return "";
        }

        var data = line[prefix.Length..];
        return Comment().Match(data) is { Success: true } comment ? data[..comment.Index] : data;
    }

    public static string[] Words(string data) =>
        data.Replace("\\x", " ", StringComparison.Ordinal).Split([.. Separators, ':'], StringSplitOptions.RemoveEmptyEntries);

    /// <summary>Appends a word's bytes: a decimal number, or any even run of hex digits.</summary>
    public static bool TryAppend(string word, bool isDecimal, List<byte> bytes)
    {
        if (isDecimal)
        {
            var valid = byte.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out var value);
            bytes.Add(value);
            return valid;
        }

        var digits = word.Replace("0x", "", StringComparison.OrdinalIgnoreCase).TrimStart('$');
        digits = digits.Length == 1 ? "0" + digits : digits;
        if (digits.Length == 0 || digits.Length % 2 != 0 || !digits.All(char.IsAsciiHexDigit))
        {
            return false;
        }

        bytes.AddRange(Convert.FromHexString(digits));
        return true;
    }

    /// <summary>Reads a line of xxd, <c>hexdump -C</c>, <c>od -tx1</c> or Format-Hex: an offset, bytes, and perhaps their text.</summary>
    public static bool TryReadListing(string data, out string offset, List<byte> bytes)
    {
        var match = Listing().Match(data);
        offset = match.Groups["offset"].Value;
        foreach (var group in match.Groups["bytes"].Captures.Select(capture => capture.Value))
        {
            bytes.AddRange(Convert.FromHexString(group));
        }

        return match.Success;
    }

    [GeneratedRegex("""
        ^\s*
        (\[?(\d{4}[-/.]\d\d[-/.]\d\d[\ T]+)?\d{1,2}:\d\d:\d\d([.,]\d+|:\d{3})?Z?(?![:\w])\]?[\s,;]*(->|:)?\s*)?
        (\[?(rx|recv|received|read|(?<sent>tx|sent|send|write))\b\]?\s*[:<>]*)?
        """, RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Prefix();

    // A spreadsheet's error, such as #REF!, stands for a lost byte and must be reported.
    [GeneratedRegex("#(?![A-Z/0]+[!?]|N/A)|//")]
    private static partial Regex Comment();

    // xxd groups two bytes and leaves two spaces before the text; the others have single bytes, and a wider gap after eight.
    [GeneratedRegex("""
        ^\s*(?<offset>[0-9a-f]{4,16})
        (:(\ (?<bytes>[0-9a-f]{4})(?=\s|$))+(\ (?<bytes>[0-9a-f]{2})(?=\s|$))?(\s\s|\s?$)
        |:?\s+(?<bytes>[0-9a-f]{2})(\ (?<bytes>[0-9a-f]{2})(?=\s|$)){0,7}
            ((?<=(\ [0-9a-f]{2}){8})[\ -]?(\ (?<bytes>[0-9a-f]{2})(?=\s|$)){1,8})?(\s\s|\s?$|\ \|)
        |\s*$)
        """, RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Listing();
}
