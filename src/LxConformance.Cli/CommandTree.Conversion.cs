using System.CommandLine;
using LxConformance.Cli.Conversion;

namespace LxConformance.Cli;

internal static partial class CommandTree
{
    static partial void AddConversion(RootCommand root) => root.Subcommands.Add(new ConvertCommand());
}
