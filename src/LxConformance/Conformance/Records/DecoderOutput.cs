using System.Text;
using LxConformance.Foundation;

namespace LxConformance.Conformance.Records;

/// <summary>A decoder's output for one vector, parsed.</summary>
internal sealed class DecoderOutput
{
    private const int MostUnknownNames = 64;

    public List<DecodedRecord> Records { get; } = [];

    /// <summary>Names that are not the contract's. They are ignored, but may be what --map is wanted for.</summary>
    public HashSet<string> UnknownNames { get; } = [];

    /// <summary>The first line that is not a record, described; null when all are.</summary>
    public string? Malformed { get; private set; }

    /// <summary>Reads JSON Lines or CSV in any encoding that <see cref="TextInput"/> knows. Nothing in it can make this throw.</summary>
    public static DecoderOutput Parse(ReadOnlySpan<byte> bytes, FieldNames names)
    {
        var output = new DecoderOutput();
        var encoding = TextInput.Detect(bytes);
        var utf8 = encoding is UTF8Encoding ? bytes : Encoding.UTF8.GetBytes(encoding.GetString(bytes));
        utf8 = utf8[(utf8.StartsWith(Encoding.UTF8.Preamble) ? Encoding.UTF8.Preamble.Length : 0)..];
        if (utf8.TrimStart(" \t\r\n"u8) is [(byte)'{', ..] || !CsvRecords.TryRead(Encoding.UTF8.GetString(utf8), names, output))
        {
            new JsonRecords(names, output).Read(utf8);
        }

        return output;
    }

    /// <summary>Output up to its last line end, in whichever encoding it is.</summary>
    public static ReadOnlyMemory<byte> WholeLines(ReadOnlyMemory<byte> output)
    {
        var encoding = TextInput.Detect(output.Span);
        return output[..Math.Max(EndOfLast(encoding.GetBytes("\n")), EndOfLast(encoding.GetBytes("\r")))];

        int EndOfLast(byte[] mark) => output.Span.LastIndexOf(mark) is >= 0 and var start ? start + mark.Length : 0;
    }

    public void NoteUnknown(params IEnumerable<string> names)
    {
        foreach (var name in names.TakeWhile(_ => UnknownNames.Count < MostUnknownNames))
        {
            UnknownNames.Add(Printable.Excerpt(name, 40));
        }
    }

    public void NoteMalformed(int line, string problem, ReadOnlySpan<char> text) =>
        Malformed ??= $"output line {line} {problem}: {Printable.Excerpt(text)}";
}
