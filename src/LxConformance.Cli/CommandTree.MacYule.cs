using System.CommandLine;
using LxConformance.Cli.Generation;

namespace LxConformance.Cli;

internal static partial class CommandTree
{
    static partial void AddMacYule(Command generate) => generate.Subcommands.Add(new MacYuleCommand());
}
