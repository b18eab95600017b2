using LxConformance.Cli.Shell;

namespace LxConformance.Cli.Certification;

internal sealed class VectorsCommand : LxCommand
{
    public VectorsCommand()
        : base("vectors", "List, export, verify and add golden vectors", "lxconf vectors list --device fx2", "lxconf vectors export exported")
    {
        Subcommands.Add(new VectorsListCommand());
        Subcommands.Add(new VectorsExportCommand());
        Subcommands.Add(new VectorsVerifyCommand());
        Subcommands.Add(new VectorsAddCommand());
    }
}
