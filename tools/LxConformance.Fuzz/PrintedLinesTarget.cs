using System.Text;
using LxConformance.Conformance.Printing;

namespace LxConformance.Fuzz;

/// <summary>What a program prints in a shape of its own, cut into named values. The first byte says what a comma is.</summary>
internal sealed class PrintedLinesTarget : FuzzTarget
{
    private static readonly string[] Outputs =
    [
        "0opening COM3\n2026-01-02 03:04:05,678 INFO left (uV): -1.5e2, 착용: not worn, HR 72 bpm ♥\n",
        "1PPG;PI\n2048;1,25\n;;\n",
        "2{'a': [1, (2, None)], \"b\": {\n  c: np.int64(0x1f), d: 'x\\'y'\n}}\nLeft:\n  value: 1,234\n",
        "0\u001b[2K\rbatch 3: [1, 2] [3, 4] raw=ff fe 01 02 03 04 b'\\xff'\n指：あり\u3000--\n",
    ];

    protected override bool MayRefuse => false;

    public override IEnumerable<byte[]> Seeds() => Outputs.Select(Encoding.UTF8.GetBytes);

    protected override void Run(byte[] input)
    {
        var commas = (CommaUse)(input.FirstOrDefault() % 3);
        foreach (var line in PrintedLines.Of(input.AsSpan(Math.Min(1, input.Length)), commas, inBlocks: input.Length % 2 == 0))
        {
            var cells = line.Shape.Cells.Values.Select(named => named.Cell).Concat(line.Shape.Lists.Values.SelectMany(list => list));
            foreach (var cell in cells)
            {
                Require(!double.IsInfinity(PrintedValue.Parse(line[cell], commas)), "a value is finite, or none");
            }

            Require(line.Shape.Cells.Keys.All(line.Has), "a line has each of its names");
        }
    }
}
