using System.Text;
using LxConformance.Conformance;
using LxConformance.Protocol.Captures;

namespace LxConformance.Fuzz;

/// <summary>Terminal programs' hex and decimal dumps.</summary>
internal sealed class DumpTarget : FuzzTarget
{
    public override IEnumerable<byte[]> Seeds()
    {
        var rows = Target.Parse("fx2").Vectors()[0].Bytes[..64].Chunk(16).ToList();
        string[] dumps =
        [
            Dump((row, _) => Convert.ToHexString(row)),
            Dump((row, _) => Join(row, " ", "X2")),
            Dump((row, _) => Join(row, ",", "D")),
            Dump((row, _) => $"0x{Join(row, ", 0x", "x2")},"),
            Dump((row, at) => $"[12:00:0{at / 16}.250] RX: {Join(row, "-", "X2")}\r"),
            Dump((row, at) => $"{at:x8}: {string.Join(' ', row.Chunk(2).Select(Convert.ToHexStringLower))}  ................"),
            Dump((row, at) => $"{at * 2:x8}  {Join(row, " ", "x2")}  |................|\n*") + "00000080\n",
        ];
        return [.. dumps.Select(Encoding.UTF8.GetBytes), [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(dumps[1])]];

        string Dump(Func<byte[], int, string> line) => string.Concat(rows.Select((row, index) => line(row, 16 * index) + "\n"));

        static string Join(byte[] row, string separator, string format) =>
            string.Join(separator, row.Select(value => value.ToString(format, provider: null)));
    }

    protected override void Run(byte[] input)
    {
        Capture.Recognises(input);
        using var bytes = Capture.Open(new MemoryStream(input), Source);
        bytes.CopyTo(Stream.Null, bufferSize: 4096);
    }
}
