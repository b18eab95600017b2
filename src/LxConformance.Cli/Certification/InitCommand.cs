using System.CommandLine;
using LxConformance.Cli.Shell;
using LxConformance.Conformance;
using LxConformance.Conformance.Learning;
using LxConformance.Conformance.Running;
using LxConformance.Foundation;
using LxConformance.Programs;

namespace LxConformance.Cli.Certification;

internal sealed class InitCommand : LxCommand
{
    private const int StderrLines = 16;

    private readonly Option<Target?> device = SelectionOptions.Device();
    private readonly Option<string?> project =
        Shell.Options.Text("--project", "FILE", $"The file to write; {RunSettings.FileName} by default");
    private readonly Option<bool> force = Shell.Options.Flag("--force", "Replace the project file if there is one");
    private readonly ProgramOptions program;

    public InitCommand()
        : base(
            "init",
            "Learn what a program prints, and write a project file for a bare 'lxconf run'.",
            "lxconf init --device fx2 -- python3 logger.py",
            "lxconf init --device ubpulse --port-name COM3 --output-file \"log_*.csv\" -- python3 logger.py")
    {
        Options.Add(device);
        program = new(this);
        Shell.Options.AddTo(this, project, force);
    }

    /// <summary>The command line that learns the program of a run.</summary>
    public static string LineFor(RunSettings settings, string projectPath)
    {
        var command = settings.RequiredCommand();
        var isBeside = Path.GetFullPath(Path.Combine(command.Folder, ".")) == Path.GetDirectoryName(Path.GetFullPath(projectPath));
        var path = isBeside ? projectPath : RunSettings.FileName;
        (string Name, string? Value)[] options =
        [
            ("--device", settings.RequiredTarget().Name),
            ("--via", settings.Via?.ToString()),
            ("--port-name", settings.PortName),
            ("--output-file", settings.OutputFile),
            .. command.Input.Select(line => ("--input", (string?)line)),
            ("--project", path == RunSettings.FileName ? null : path),
        ];
        var given = options.Where(option => option.Value is not null).SelectMany(option => new[] { option.Name, option.Value! });
        string[] flags = settings.IsInPlace == true ? ["--in-place"] : [];
        return DecoderCommand.Quote(["lxconf", "init", .. given, .. flags, "--", .. command.Words]);
    }

    protected override ExitCode Run(ParseResult arguments, CancellationToken interrupted)
    {
        var path = arguments.GetValue(project) ?? RunSettings.FileName;
        var settings = ReadSettings(arguments, path);
        Confinement.Prepare();
        RequireFree(path, arguments);
        OutputFile.RequireWritable(path);

        using var display = new JobDisplay(interrupted);
        var isOutputGiven = settings.RequiredCommand().OutputName is not null;
        var exploration = Explore(settings, greetingBytes: 0, display.Say, interrupted);
        var discovery = exploration.Learn(isOutputGiven);
        if (discovery is null && exploration.GreetingBytes is { } greeting)
        {
            exploration = Explore(settings, greeting, announce: _ => { }, interrupted);
            discovery = exploration.Learn(isOutputGiven);
        }

        ShowMisbehaviour(exploration);
        if (discovery is null)
        {
            Show([.. DiscoveryText.OfNothing(exploration, settings), $"Nothing was learned, so {path} was not written."]);
            return ExitCode.Failed;
        }

        Show(DiscoveryText.Of(discovery, isOutputGiven ? $"the file {settings.OutputFile ?? "{output}"}" : $"{discovery.Place}"));
        RequireFree(path, arguments);
        OutputFile.WriteText(path, ProjectText.Of(settings, discovery));
        var run = DecoderCommand.Quote(path == RunSettings.FileName ? ["lxconf", "run"] : ["lxconf", "run", "--project", path]);
        Show(["", $"Wrote {path}. To certify the program, run: {run}"]);
        return ExitCode.Done;
    }

    private static Exploration Explore(RunSettings settings, long greetingBytes, Action<string> announce, CancellationToken interrupted)
    {
        var command = settings.RequiredCommand() with { IsExplored = true };
        var adapter = Via.AdapterFor(settings.Via, settings.RequiredTarget(), command, new ProbeMeter(greetingBytes));
        adapter.Announce = announce;
        return new(settings.RequiredTarget(), adapter, interrupted);
    }

    private static void Show(IEnumerable<string> lines) => Console.WriteLine(Printable.EscapeLines(string.Join('\n', lines)));

    private static void ShowMisbehaviour(Exploration exploration)
    {
        if (exploration.FirstMisbehaviour is { } misbehaviour)
        {
            var stderr = misbehaviour.Stderr.Split('\n', StringSplitOptions.RemoveEmptyEntries).TakeLast(StderrLines);
            Show([$"On a probe stream, {misbehaviour.Message}.",
                .. stderr.Select(line => $"  stderr: {Printable.Excerpt(line, 200)}"), ""]);
        }
    }

    // A project's command starts in the project file's folder, so it is learned there.
    private RunSettings ReadSettings(ParseResult arguments, string path)
    {
        var settings = program.Read(arguments);
        var command = settings.Command
            ?? throw new InvalidInputException("name the program after '--', as in: lxconf init --device fx2 -- python3 logger.py");
        return settings with { Target = arguments.GetValue(device), Command = command with { Folder = Path.GetDirectoryName(path) ?? "" } };
    }

    private void RequireFree(string path, ParseResult arguments)
    {
        if (Path.Exists(path) && !arguments.GetValue(force))
        {
            throw new InvalidInputException(
                $"{Printable.Escape(path)} exists; add --force to replace it, or --project to write another file");
        }

        // A file of this name is a project file, however broken.
        if (Path.GetFileName(path) != RunSettings.FileName)
        {
            FileKinds.RequireReplaceable(path, FileKind.ProjectFile);
        }
    }
}
