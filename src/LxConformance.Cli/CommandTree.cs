using System.CommandLine;
using LxConformance.Cli.Shell;

namespace LxConformance.Cli;

/// <summary>Every command of lxconf, in the order that help lists them.</summary>
internal static partial class CommandTree
{
    public static RootCommand Build()
    {
        var root = new RootCommand("Emulates LAXTHA's neuroNicle FX2 and ubpulse sensors, and certifies their decoders.");
        AddCertification(root);
        AddEmulation(root);
        AddGeneration(root);
        AddConversion(root);
        AddAnalysis(root);
        AddI2c(root);
        ExampleHelp.Install(root);
        return root;
    }

    static partial void AddCertification(RootCommand root);

    static partial void AddEmulation(RootCommand root);

    static partial void AddGeneration(RootCommand root);

    static partial void AddConversion(RootCommand root);

    static partial void AddAnalysis(RootCommand root);

    static partial void AddI2c(RootCommand root);
}
