using System.Text;
using System.Text.RegularExpressions;

namespace LxConformance.Programs.Files;

/// <summary>A file that a program has written.</summary>
/// <param name="RealPath">The path that it stands for.</param>
/// <param name="Path">Where it is.</param>
/// <param name="Earlier">What it held when the program started; null for a new file.</param>
internal sealed partial record WrittenFile(string RealPath, string Path, FileEnd? Earlier)
{
    private const int LongestHeading = 4096;

    /// <summary>It still has what it had, and the program has added to that.</summary>
    public bool IsAppended => Earlier is { Length: > 0 } end && end.IsStillIn(Path);

    /// <summary>How much the program has written.</summary>
    public long Length => (FileStamp.Of(Path)?.Length ?? 0) - Start;

    private long Start => IsAppended ? Earlier!.Length : 0;

    /// <summary>What the program has written, or nothing if that is more than <paramref name="mostBytes"/>.</summary>
    public byte[] Read(int mostBytes)
    {
        var start = Start;
        var length = (FileStamp.Of(Path)?.Length ?? 0) - start;
        if (length <= 0 || length > mostBytes)
        {
            return [];
        }

        var added = FileEnd.ReadPart(Path, start, (int)length);
        var heading = start > 0 ? Heading() : [];
        return added.AsSpan().StartsWith(heading) ? added : [.. heading, .. added];
    }

    // A logger that appends names its columns only in a new file. A line without a number can be no record.
    private byte[] Heading()
    {
        var first = FileEnd.ReadPart(Path, 0, LongestHeading);
        var line = first[..(Array.IndexOf(first, (byte)'\n') + 1)];
        return Number().IsMatch(Encoding.Latin1.GetString(line)) ? [] : line;
    }

    [GeneratedRegex(@"(?<!\w)[0-9]|^\s*[\[{]")]
    private static partial Regex Number();
}
