using System.CommandLine;
using LxConformance.Cli.Shell;
using LxConformance.Conformance.Running;
using LxConformance.Foundation;

namespace LxConformance.Cli.Certification;

internal sealed class SnapshotCommand : LxCommand
{
    private const int MostDetailed = 3;

    private readonly Option<string?> folder = Shell.Options.Text("--dir", "DIR", "Where the golden files are; 'snapshots' by default");
    private readonly Option<bool> accept = Shell.Options.Flag("--accept", "Take today's output as the new golden files");
    private readonly Option<bool> noRecord = Shell.Options.Flag("--no-record", "Fail where a golden file is missing, as CI should");
    private readonly Option<int?> jobs = ProgramOptions.Jobs();
    private readonly SelectionOptions selection;
    private readonly ProgramOptions program;
    private readonly ProjectOption project;

    public SnapshotCommand()
        : base(
            "snapshot",
            "Record any program's output on the vectors, and later show what changed.",
            "lxconf snapshot --device ubpulse -- python3 hrv.py",
            "lxconf snapshot --device ubpulse --accept -- python3 hrv.py")
    {
        selection = new SelectionOptions(this);
        program = new ProgramOptions(this);
        project = new ProjectOption(this);
        Shell.Options.AddTo(this, jobs, folder, accept, noRecord);
    }

    protected override ExitCode Run(ParseResult arguments, CancellationToken interrupted)
    {
        var settings = project.ForProgram(selection.Read(arguments).Over(program.Read(arguments)), arguments);
        var target = settings.RequiredTarget();
        var adapter = settings.ProgramAdapter() as StdinAdapter
            ?? throw new InvalidInputException("a snapshot needs a program that ends by itself, so it cannot go through a port");
        adapter.Announce = new JobDisplay(interrupted).Say;
        var snapshots = new Snapshots(arguments.GetValue(folder) ?? "snapshots", Mode(arguments));
        var vectors = snapshots.Choose(selection.Filter(arguments, settings).Apply(target.Vectors(settings.VectorFolders ?? [])));
        if (vectors.Count == 0)
        {
            throw new InvalidInputException("the long vector has no snapshot, and no other vector was chosen");
        }

        var results = snapshots.Run(adapter, vectors, arguments.GetValue(jobs) ?? Runner.UsualJobs(adapter), interrupted);
        var passed = results.Count == vectors.Count && !results.Exists(result => result.Fails);
        ShowFailures(results);
        Console.WriteLine($"{(passed ? "PASS" : "FAIL")} {target.Name}: of {Plural.Of(vectors.Count, "snapshot")}, {Tally(results)}");
        return passed ? ExitCode.Done : ExitCode.Failed;
    }

    private static void ShowFailures(List<SnapshotResult> results)
    {
        foreach (var (index, result) in results.Where(result => result.Fails).Index())
        {
            var detail = index < MostDetailed && result.Detail.Length > 0
                ? $"\n  {result.Detail.Replace("\n", "\n  ", StringComparison.Ordinal)}\n"
                : "";
            Console.WriteLine($"{result.Status.ToString().ToUpperInvariant()} {result.VectorId}{detail}");
        }
    }

    private static string Tally(List<SnapshotResult> results)
    {
        var counts = results.CountBy(result => result.Status)
            .Select(status => $"{status.Value} {status.Key.ToString().ToLowerInvariant()}");
        var mayBeIntended = results.Exists(result => result.Status is SnapshotStatus.Changed or SnapshotStatus.Missing);
        return string.Join(", ", counts) + (mayBeIntended ? "; if that is intended, add --accept" : "");
    }

    private SnapshotMode Mode(ParseResult arguments) => (arguments.GetValue(accept), arguments.GetValue(noRecord)) switch
    {
        (true, true) => throw new InvalidInputException("--accept and --no-record rule each other out"),
        (true, _) => SnapshotMode.AcceptAll,
        (_, true) => SnapshotMode.CompareOnly,
        _ => SnapshotMode.RecordNew,
    };
}
