using System.CommandLine;
using LxConformance.Cli.Emulation;

namespace LxConformance.Cli;

internal static partial class CommandTree
{
    static partial void AddEmulation(RootCommand root)
    {
        root.Subcommands.Add(new EmulateCommand());
        root.Subcommands.Add(new ScenariosCommand());
    }
}
