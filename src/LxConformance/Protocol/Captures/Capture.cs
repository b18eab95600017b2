using System.Text;
using LxConformance.Foundation;
using LxConformance.Protocol.Framing;

namespace LxConformance.Protocol.Captures;

/// <summary>A device's stream as someone saved it: raw bytes, or a terminal program's hex or decimal dump.</summary>
internal static class Capture
{
    private const int BytesExamined = 1 << 16;

    // Enough to tell text from packets, and little enough that a live stream in standby is not kept waiting.
    private const int BytesAwaited = 16;

    /// <summary>The device's own bytes, from a file or from standard input for "-".</summary>
    public static Stream Open(string path) => Open(InputFile.Open(path), path == InputFile.StandardStream ? "stdin" : path);

    /// <summary>Takes ownership of <paramref name="saved"/>. Reading throws when a dump turns out to be malformed.</summary>
    public static Stream Open(Stream saved, string name)
    {
        var peeked = new PeekedStream(saved, BytesExamined, saved.CanSeek ? BytesExamined : BytesAwaited);
        return IsText(peeked.Head) ? new DumpStream(TextInput.Open(peeked), name) : peeked;
    }

    /// <summary>True when a file that starts with <paramref name="head"/> holds LXSDF packets, raw or dumped.</summary>
    public static bool Recognises(ReadOnlySpan<byte> head)
    {
        try
        {
            using var bytes = new PeekedStream(Open(new MemoryStream(head.ToArray()), ""), StreamIdentifier.BytesWanted / 4);
            return StreamIdentifier.Identify(bytes.Head) is not null;
        }
        catch (InvalidInputException)
        {
            return false;
        }
    }

    // UTF-16's byte-order mark is the sync, so the mark alone decides nothing: packets repeat it, and text does not.
    private static bool IsText(ReadOnlySpan<byte> head)
    {
        if (head.Length <= FrameFormat.Sync.Length || head[1..].IndexOf(FrameFormat.Sync) >= 0)
        {
            return false;
        }

        var encoding = TextInput.Detect(head);
        var text = encoding.GetString(head).TrimStart('\uFEFF');
        var ascii = text.Count(char.IsAscii);
        var controls = text.Count(letter => char.IsControl(letter) && !char.IsWhiteSpace(letter));
        return controls <= text.Length / 100 && (encoding is UTF8Encoding || ascii > text.Length / 2);
    }
}
