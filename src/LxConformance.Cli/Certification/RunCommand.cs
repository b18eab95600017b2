using System.CommandLine;
using LxConformance.Cli.Shell;
using LxConformance.Conformance;
using LxConformance.Conformance.Reports;
using LxConformance.Conformance.Running;
using LxConformance.Conformance.Vectors;
using LxConformance.Foundation;

namespace LxConformance.Cli.Certification;

internal sealed class RunCommand : LxCommand
{
    private const int ShownDigits = 400;

    private readonly SelectionOptions selection;
    private readonly JudgingOptions judging;
    private readonly ProgramOptions program;
    private readonly ProjectOption project;
    private readonly Option<string[]> commands =
        Shell.Options.Repeated("--expect-commands", "a,b", "Judge what it sends on its port: sound-on and sound-off, in order");
    private readonly Option<int?> jobs = ProgramOptions.Jobs();
    private readonly Option<int?> random =
        Shell.Options.Number("--random", "Run this many fresh sessions too, and shrink the first that fails", 1, 10_000);
    private readonly Option<long?> seed = Shell.Options.Number("--seed", "The seed for --random; a new one by default", 0, long.MaxValue);
    private readonly Option<string?> save = Shell.Options.Text("--save", "DIR", "Keep the shrunk vector in a folder, for --vectors");

    public RunCommand()
        : base(
            "run",
            "Certify a decoder against the golden vectors.",
            "lxconf run --device fx2 -- python3 decoder.py",
            "lxconf run --device ubpulse --via pty --report result.html -- python3 logger.py \"{port}\"",
            "lxconf run --device ubpulse --fields ppg,bpm --map HR=bpm --random 50 -- ./decoder")
    {
        selection = new SelectionOptions(this);
        judging = new JudgingOptions(this);
        program = new ProgramOptions(this);
        project = new ProjectOption(this);
        Shell.Options.AddTo(this, jobs, commands, random, seed, save);
    }

    protected override ExitCode Run(ParseResult arguments, CancellationToken interrupted)
    {
        var flags = selection.Read(arguments).Over(judging.Read(arguments)).Over(program.Read(arguments));
        var settings = project.ForProgram(flags with { ExpectedCommands = Shell.Options.Listed(arguments, commands) }, arguments);
        var target = settings.RequiredTarget();
        var command = settings.RequiredCommand();
        using var display = new JobDisplay(interrupted);
        var programFiles = ProgramFile.NamedBy(command);
        var inputs = programFiles.Select(file => Path.Combine(command.Folder, file.Name)).Append(project.PathIn(arguments));
        judging.CheckOutputs(settings, arguments, [.. inputs]);
        var adapter = settings.ProgramAdapter();
        adapter.Announce = display.Say;
        var runner = settings.RunnerFor(adapter) with
        {
            Jobs = arguments.GetValue(jobs) ?? Runner.UsualJobs(adapter),
            Progress = (done, total) => display.Job.Advance("running vectors", done, total),
        };

        var usedSeed = arguments.GetValue(seed) ?? Random.Shared.Next();
        var fresh = new RandomVectors(target, RandomCount(arguments), usedSeed);
        var certification = runner.Certify([.. target.Vectors(settings.VectorFolders ?? []), .. fresh.Vectors],
            selection.Filter(arguments, settings), interrupted);
        display.Dispose();
        var report = new Report(certification, command.ToString())
        {
            Again = id => Again(arguments, id, usedSeed),
            Init = target.Suite is DeviceSuite ? InitCommand.LineFor(settings, project.PathIn(arguments)) : null,
            Layout = settings.Layout,
            ProgramFiles = programFiles,
            StandIns = adapter.StandIns,
        };
        if (fresh.ShrinkFirstFailure(runner, certification, interrupted) is { } shrunk)
        {
            Offer(shrunk, target, arguments.GetValue(save), usedSeed);
        }

        return judging.Publish(report, settings, arguments);
    }

    private static void Offer(Vector shrunk, Target target, string? folder, long usedSeed)
    {
        var bytes = Printable.Excerpt(Convert.ToHexStringLower(shrunk.Bytes), ShownDigits);
        Console.WriteLine($"shrunk to {Plural.Of(shrunk.Expected.Count, target.Suite.Unit)}: {bytes}");
        if (folder is null)
        {
            Console.WriteLine($"to keep it, add: --seed {usedSeed} --save {OwnVectors.DefaultFolder}\n");
            return;
        }

        OwnVectors.Add(folder, target.Suite, shrunk, replace: true);
        Console.WriteLine($"saved as {shrunk.Id}; add {DecoderCommand.Quote(["--vectors", folder])} to keep running it\n");
    }

    private int RandomCount(ParseResult arguments)
    {
        var count = arguments.GetValue(random);
        if (count is null && (arguments.GetValue(seed) is not null || arguments.GetValue(save) is not null))
        {
            throw new InvalidInputException("--seed and --save go with --random");
        }

        return count ?? 0;
    }

    private string Again(ParseResult arguments, string id, long usedSeed)
    {
        var seedWasDrawn = arguments.GetValue(random) is not null && arguments.GetValue(seed) is null;
        return AgainLine.For(arguments, id, seedWasDrawn ? ["--seed", $"{usedSeed}"] : []);
    }
}
