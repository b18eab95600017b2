using System.Text;

namespace LxConformance.Foundation;

/// <summary>The one place where users' bytes become text: UTF-8, UTF-16 or UTF-32 with or without a mark, or CP949.</summary>
internal static class TextInput
{
    private const int BytesExamined = 1 << 16;
    private const int KoreanCodePage = 949;

    private static readonly Encoding[] Marked =
        [Encoding.UTF32, new UTF32Encoding(bigEndian: true, byteOrderMark: true), Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode];

    public static TextReader Open(string path) => Open(InputFile.Open(path));

    /// <summary>Takes ownership of <paramref name="bytes"/>.</summary>
    public static TextReader Open(Stream bytes)
    {
        var peeked = new PeekedStream(bytes, BytesExamined);
        return new StreamReader(peeked, Detect(peeked.Head), detectEncodingFromByteOrderMarks: false, BytesExamined);
    }

    public static string ReadAll(string path, int mostBytes) => Decode(InputFile.ReadAll(path, mostBytes));

    public static string Decode(ReadOnlySpan<byte> bytes) => Detect(bytes).GetString(bytes).TrimStart('\uFEFF');

    /// <summary>The encoding of a text that starts with <paramref name="head"/>.</summary>
    public static Encoding Detect(ReadOnlySpan<byte> head)
    {
        foreach (var encoding in Marked)
        {
            if (head.StartsWith(encoding.Preamble))
            {
                return encoding;
            }
        }

        return head switch
        {
            [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
            [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
            _ when IsValid(head, new UTF8Encoding(false, throwOnInvalidBytes: true)) => Encoding.UTF8,
            _ when IsValid(head, Korean(DecoderFallback.ExceptionFallback)) => Korean(DecoderFallback.ReplacementFallback),
            // Keeps every ASCII delimiter and digit, which a failed double-byte reading would swallow.
            _ => Encoding.Latin1,
        };
    }

    private static Encoding Korean(DecoderFallback fallback) =>
        CodePagesEncodingProvider.Instance.GetEncoding(KoreanCodePage, EncoderFallback.ReplacementFallback, fallback)!;

    private static bool IsValid(ReadOnlySpan<byte> head, Encoding strict)
    {
        try
        {
            // The head may end inside a character.
            strict.GetDecoder().GetCharCount(head, flush: false);
            return true;
        }
        catch (DecoderFallbackException)
        {
            return false;
        }
    }
}
