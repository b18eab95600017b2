using System.CommandLine;
using LxConformance.Cli.Analysis;

namespace LxConformance.Cli;

internal static partial class CommandTree
{
    static partial void AddAnalysis(RootCommand root)
    {
        root.Subcommands.Add(new AnalyzeCommand());
        root.Subcommands.Add(new ScoreCommand());
    }
}
