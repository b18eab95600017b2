using System.CommandLine;
using LxConformance.Cli.Shell;
using LxConformance.Conformance.Reports;
using LxConformance.Conformance.Running;

namespace LxConformance.Cli.Certification;

internal sealed class CheckCommand : LxCommand
{
    private readonly Argument<string> folder = new("dir") { Description = "A folder with ID.jsonl or ID.csv for each exported vector" };
    private readonly SelectionOptions selection;
    private readonly JudgingOptions judging;
    private readonly ProjectOption project;

    public CheckCommand()
        : base("check", "Judge output that a decoder produced elsewhere, from exported vectors.", "lxconf check --device fx2 results")
    {
        Arguments.Add(folder);
        selection = new SelectionOptions(this);
        judging = new JudgingOptions(this);
        project = new ProjectOption(this);
    }

    protected override ExitCode Run(ParseResult arguments, CancellationToken interrupted)
    {
        var settings = project.Under(selection.Read(arguments).Over(judging.Read(arguments)), arguments) with { ExpectedCommands = null };
        judging.CheckOutputs(settings, arguments, [project.PathIn(arguments)]);
        var path = arguments.GetRequiredValue(folder);
        var vectors = settings.RequiredTarget().Vectors(settings.VectorFolders ?? []);
        var adapter = new StoredOutputAdapter(path, vectors);
        var filter = selection.Filter(arguments, settings);
        filter = filter with { Skip = [.. filter.Skip, .. adapter.AddedSinceExport(vectors)] };
        var certification = settings.RunnerFor(adapter).Certify(vectors, filter, interrupted);
        var report =
            new Report(certification, $"output in {path}") { Again = id => AgainLine.For(arguments, id), Layout = settings.Layout };
        return judging.Publish(report, settings, arguments);
    }
}
