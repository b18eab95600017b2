using System.Text;

namespace LxConformance.Fuzz;

internal sealed class VcdTarget : TraceTarget
{
    public override IEnumerable<byte[]> Seeds()
    {
        var levels = Levels();
        yield return Encoding.UTF8.GetBytes(
            "$timescale 1 ns $end\n$var wire 1 ! SCL $end\n$var wire 1 \" SDA $end\n$enddefinitions $end\n"
            + string.Concat(levels.Select(row => $"#{row.Time} {row.Scl}! {row.Sda}\"\n")));
        yield return Encoding.UTF8.GetBytes(
            "$date today $end\n$comment Acquisition with 2/8 channels at 24 MHz $end\n$timescale\n100ps\n$end\n$scope module top $end\n"
            + "$var reg 1 c i2c_scl $end\n$var wire 1 d i2c_sda [0] $end\n$var wire 8 e data [7:0] $end\n$var real 64 f volts $end\n"
            + "$upscope $end\n$enddefinitions $end\n$dumpvars xc zd b1010 e r3.3 f $end\n"
            + string.Concat(levels.Take(60).Select(row => $"#{row.Time}0\nb{row.Scl} c\n{(row.Sda == 1 ? 'z' : '0')}d\n"))
            + "$dumpoff xc xd $end\n");
    }

    protected override void Run(byte[] input) => Check(input, new());
}
