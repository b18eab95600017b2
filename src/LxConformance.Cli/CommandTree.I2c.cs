using System.CommandLine;
using LxConformance.Cli.I2c;
using LxConformance.Cli.Shell;

namespace LxConformance.Cli;

internal static partial class CommandTree
{
    static partial void AddI2c(RootCommand root) => root.Subcommands.Add(
        new LxCommand(
            "i2c",
            "Simulate an I²C bus edge by edge, plan a headset on it, or check a capture.",
            "lxconf i2c read --vcd read.vcd",
            "lxconf i2c plan --channels 16 --bits 12 --rate 1000",
            "lxconf i2c check capture.vcd")
        {
            Subcommands = { new ReadCommand(), new PlanCommand(), new PaperCommand(), new CheckCommand() },
        });
}
