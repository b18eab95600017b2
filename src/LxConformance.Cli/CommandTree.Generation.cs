using System.CommandLine;
using LxConformance.Cli.Generation;
using LxConformance.Cli.Shell;

namespace LxConformance.Cli;

internal static partial class CommandTree
{
    static partial void AddGeneration(RootCommand root)
    {
        var generate = new LxCommand(
            "generate",
            "Write recordings of a synthetic person, with the truth about them.",
            "lxconf generate linkband --duration 5m --out session",
            "lxconf generate macyule --format edf --out rig");
        generate.Subcommands.Add(new LinkBandCommand());
        AddMacYule(generate);
        root.Subcommands.Add(generate);
    }

    static partial void AddMacYule(Command generate);
}
