using System.CommandLine;
using LxConformance.Cli.Shell;
using LxConformance.Foundation;

namespace LxConformance.Cli.Certification;

internal sealed class VectorsListCommand : LxCommand
{
    private readonly SelectionOptions selection;

    public VectorsListCommand()
        : base("list", "List the vectors, with their purposes.", "lxconf vectors list",
            "lxconf vectors list --device fx2 --only \"spectrum/*\"") =>
        selection = new(this);

    protected override ExitCode Run(ParseResult arguments, CancellationToken interrupted)
    {
        foreach (var (_, vector) in selection.Chosen(arguments))
        {
            Console.WriteLine($"{vector.Id,-38} {Printable.Escape(vector.Purpose)}");
        }

        return ExitCode.Done;
    }
}
