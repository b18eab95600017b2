using System.Globalization;
using System.Text;

namespace LxConformance.I2c.Traces;

/// <summary>Writes wires <c>scl</c> and <c>sda</c> in nanoseconds. It writes no date, so a run always gives the same bytes.</summary>
internal sealed class VcdWriter : IEdgeSink, IDisposable
{
    private const string Header = """
        $version LxConformance I2C trace 1 $end
        $timescale 1 ns $end
        $scope module i2c $end
        $var wire 1 c scl $end
        $var wire 1 d sda $end
        $upscope $end
        $enddefinitions $end
        #0
        1c
        1d

        """;

    private readonly StreamWriter text;
    private long written;

    /// <summary>Leaves <paramref name="output"/> open.</summary>
    public VcdWriter(Stream output)
    {
        text = new(output, new UTF8Encoding(encoderShouldEmitUTF8Identifier: false), 1 << 14, leaveOpen: true);
        text.Write(Header);
    }

    public static void Write(Stream output, IEnumerable<Edge> edges, long end)
    {
        using var vcd = new VcdWriter(output);
        foreach (var edge in edges)
        {
            vcd.Add(edge);
        }

        vcd.Mark(end);
    }

    public void Add(Edge edge)
    {
        Mark(edge.Time);
        text.Write(edge.High ? '1' : '0');
        text.Write(edge.Wire == Wire.Scl ? "c\n" : "d\n");
    }

    /// <summary>Extends the trace to <paramref name="time"/>.</summary>
    public void Mark(long time)
    {
        if (Picoseconds.ToNanoseconds(time) > written)
        {
            written = Picoseconds.ToNanoseconds(time);
            text.Write(string.Create(CultureInfo.InvariantCulture, $"#{written}\n"));
        }
    }

    public void Flush() => text.Flush();

    public void Dispose() => text.Dispose();
}
