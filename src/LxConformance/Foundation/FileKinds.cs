using System.Text.RegularExpressions;

namespace LxConformance.Foundation;

/// <summary>What an option writes.</summary>
internal enum FileKind
{
    DeviceStream,
    Recording,
    TruthFile,
    ReportPage,
    JsonReport,
    JunitReport,
    KnownFailureList,
    ProjectFile,
    SvgPicture,
    VcdTrace,
}

/// <summary>Keeps an output from replacing a file of another kind, as it would after one word too few on the command line.</summary>
internal static partial class FileKinds
{
    private const int HeadBytes = 1 << 16;

    /// <summary>Refuses an output that is one of <paramref name="inputs"/>, or whose file holds anything but that kind.</summary>
    public static void RequireReplaceable(string path, FileKind kind, params IEnumerable<string> inputs)
    {
        OutputFile.RequireDistinct(path, inputs);
        if (!InputFile.HoldsBytes(path))
        {
            return;
        }

        using var file = InputFile.Open(path);
        var head = new byte[HeadBytes];
        if (Of(head.AsSpan(0, file.ReadAtLeast(head, head.Length, throwOnEndOfStream: false))) != kind)
        {
            throw new InvalidInputException(
                $"'{Printable.Escape(path)}' exists and is not {Name(kind)}, so it was left alone; "
                + "choose another name, or remove it yourself");
        }
    }

    /// <summary>The kind of report that a file's ending asks for.</summary>
    public static FileKind OfReport(string path) => Path.GetExtension(path).ToLowerInvariant() switch
    {
        ".json" => FileKind.JsonReport,
        ".xml" => FileKind.JunitReport,
        _ => FileKind.ReportPage,
    };

    /// <summary>Null for a file that no option writes.</summary>
    public static FileKind? Of(ReadOnlySpan<byte> head)
    {
        if (IsBinaryRecording(head))
        {
            return FileKind.Recording;
        }

        if (HasPacketSyncs(head))
        {
            return FileKind.DeviceStream;
        }

        return TextInput.IsText(head) ? OfText(TextInput.Decode(head).TrimStart()) : null;
    }

    private static FileKind? OfText(string text)
    {
        bool Has(string part) => text.Contains(part, StringComparison.Ordinal);
        var lines = text.Split('\n', '\r').Select(line => line.Split('#')[0].Trim()).Where(line => line.Length > 0).ToList();
        return text switch
        {
            ['<', ..] when Has("<html") => Has("default-src 'none'") ? FileKind.ReportPage : null,
            ['<', ..] when Has("<testsuite") => FileKind.JunitReport,
            ['<', ..] => Has("<svg") ? FileKind.SvgPicture : null,
            ['$', ..] => Has("$end") ? FileKind.VcdTrace : null,
            ['{', ..] when Has("\"lxconf-truth\"") => FileKind.TruthFile,
            ['{', ..] when Has("\"format_version\"") && Has("\"verdict\"") => FileKind.JsonReport,
            ['{' or '[', ..] => RecordingKey().IsMatch(text) ? FileKind.Recording : null,
            _ when lines.Exists(ProjectKey().IsMatch) => FileKind.ProjectFile,
            _ when lines.Count == 0 => text.StartsWith('#') && text.Length > HeadBytes / 2 ? FileKind.Recording : null,
            _ when lines.TrueForAll(KnownFailure().IsMatch) => FileKind.KnownFailureList,
            _ when IsMostly(lines, Notification()) => FileKind.DeviceStream,
            _ => lines.Count != 1 && IsMostly([.. lines.Skip(1)], Row()) ? FileKind.Recording : null,
        };
    }

    // gzip, LZ4, MAT, EDF and BDF.
    private static bool IsBinaryRecording(ReadOnlySpan<byte> head) =>
        head is [0x1F, 0x8B, ..] or [0x04, 0x22, 0x4D, 0x18, ..] || head.StartsWith("MATLAB "u8) || head.StartsWith("0       "u8)
        || (head is [0xFF, ..] && head[1..].StartsWith("BIOSEMI"u8));

    // By chance they come once in 65,536 bytes, and UTF-16 text has them only at its start.
    private static bool HasPacketSyncs(ReadOnlySpan<byte> head)
    {
        const int MostBytesPerSync = 256, MostBytesInOnePacket = 20;
        var syncs = head.Count([(byte)0xFF, (byte)0xFE]);
        return syncs * MostBytesPerSync >= head.Length && (syncs > 1 || head.Length <= MostBytesInOnePacket);
    }

    // The last line may be cut short, and a link's faults may spoil some.
    private static bool IsMostly(List<string> lines, Regex form) => lines.Count(form.IsMatch) >= lines.Count * 3 / 4.0;

    private static string Name(FileKind kind) => kind switch
    {
        FileKind.DeviceStream => "a device's stream",
        FileKind.Recording => "a recording",
        FileKind.TruthFile => "a truth file",
        FileKind.ReportPage => "a page that lxconf wrote",
        FileKind.JsonReport => "a JSON report",
        FileKind.JunitReport => "a JUnit report",
        FileKind.KnownFailureList => "a list of known failures",
        FileKind.ProjectFile => "a project file",
        FileKind.SvgPicture => "an SVG picture",
        _ => "a VCD trace",
    };

    [GeneratedRegex("\"(metadata|data|timestamp|lxconf-[a-z]+-meta)\"")]
    private static partial Regex RecordingKey();

    [GeneratedRegex(@"^(command|records)\s*:")]
    private static partial Regex ProjectKey();

    // Its version, a vector's ID, a pattern, or a rule's ID.
    [GeneratedRegex(@"^(version:\s*[0-9]+|[a-z*][\w*.-]*[/*][\w*/.-]*|\*|[A-Z][A-Z0-9]*(-[A-Z0-9]+)+)$")]
    private static partial Regex KnownFailure();

    [GeneratedRegex("^[a-z]+ [0-9a-f]+$")]
    private static partial Regex Notification();

    [GeneratedRegex(@"^[""']?([-+.,;0-9]|NaN)")]
    private static partial Regex Row();
}
