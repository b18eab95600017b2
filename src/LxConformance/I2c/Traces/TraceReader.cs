using LxConformance.Foundation;
using LxConformance.Recordings.Import;

namespace LxConformance.I2c.Traces;

/// <summary>Reads a VCD or a CSV, packed or not and told apart by content, in one pass and constant memory.</summary>
internal static class TraceReader
{
    private const int BytesExamined = 4096;

    /// <summary>
    /// Takes ownership of <paramref name="input"/>. A malformed trace gives an <see cref="InvalidInputException"/>.
    /// </summary>
    public static TraceInfo Read(Stream input, string source, TraceOptions options, ITraceSink sink)
    {
        using var file = input;
        using var bytes = new PeekedStream(Decompression.Unwrap(file), BytesExamined);
        var head = TextInput.Decode(bytes.Head).AsSpan().TrimStart();
        var problem = bytes.Head switch
        {
            _ when head.IsEmpty => "the file is empty",
            [(byte)'P', (byte)'K', 3, 4, ..] => "this is a zip file, as .sr and .sal sessions are; export the capture as VCD or CSV",
            _ when head.Contains('\0') => "this is a binary file; export the capture as VCD or CSV",
            _ => null,
        };
        if (problem is not null)
        {
            throw new InvalidInputException($"{source}: {problem}");
        }

        if (head[0] != '$' && !head.Contains("$timescale", StringComparison.Ordinal))
        {
            return CsvTraceReader.Read(bytes, source, options, sink);
        }

        return options.SupplyVolts is null
            ? VcdReader.Read(TextInput.Open(bytes), source, options, sink)
            : throw new InvalidInputException($"{source}: a VCD holds logic levels, so --vdd does not apply");
    }
}
