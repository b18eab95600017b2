using System.CommandLine;
using LxConformance.Cli.Certification;

namespace LxConformance.Cli;

internal static partial class CommandTree
{
    static partial void AddCertification(RootCommand root)
    {
        root.Subcommands.Add(new DemoCommand());
        root.Subcommands.Add(new RunCommand());
        root.Subcommands.Add(new CheckCommand());
        root.Subcommands.Add(new SnapshotCommand());
        root.Subcommands.Add(new VectorsCommand());
        root.Subcommands.Add(new ExplainCommand());
        root.Subcommands.Add(new DecodeCommand());
        root.Subcommands.Add(new InspectCommand());
    }
}
