using System.Diagnostics;
using LxConformance.Conformance.Vectors;
using LxConformance.Emulation.StandIns;
using LxConformance.Foundation;
using LxConformance.Programs;
using LxConformance.Programs.Files;
using LxConformance.Programs.Ports;

namespace LxConformance.Conformance.Running;

/// <summary>Starts a program for vector after vector, on any thread, and owns all that those starts leave.</summary>
internal sealed class Launcher : IDisposable
{
    private readonly DecoderCommand command;
    private readonly PortName? portName;
    private readonly ProgramPaths paths;
    private readonly Stragglers stragglers = new();
    private readonly Janitor janitor;
    private readonly Lazy<PythonStandIn> standIn;
    private int starts;

    /// <param name="command">The program.</param>
    /// <param name="portName">The name that is to lead to each start's terminal, if it takes a link.</param>
    public Launcher(DecoderCommand command, PortName? portName)
    {
        this.command = command;
        this.portName = portName;
        paths = new(command.Folder, [.. command.Words, .. command.Input], command.WritesInOwnFolder ? null : command.OutputFile);

        // On Linux, Stragglers ends what is left, and names it.
        janitor = new(stragglers.MarkFor(""), portName?.SharedLink) { EndsPrograms = OperatingSystem.IsWindows() };
        standIn = new(() => new(Exchange));
        try
        {
            Survey = command.HasPrivateFiles ? FolderWalk.Survey(paths.Folder) : FolderWalk.EntriesOf(paths.Folder);
            Private = command.HasPrivateFiles ? new(paths, Survey, janitor.Folder, command.IsExplored) : null;
            PortNameRefusal = portName?.MakeSharedLink();
        }
        catch
        {
            janitor.Dispose();
            throw;
        }
    }

    public ProgramPaths Paths => paths;

    /// <summary>What the program's folder holds, and with private files also what the folders in it hold.</summary>
    public IReadOnlyList<FileSystemInfo> Survey { get; }

    /// <summary>Why only a Python program will find the port under its hard-coded name; null if any will.</summary>
    public string? PortNameRefusal { get; }

    /// <summary>Null when the program runs in its real folder.</summary>
    public PrivateWorkspaces? Private { get; }

    /// <summary>In its real folder: whether it writes an output file anew, or adds to it. Null until that is known.</summary>
    public bool? Overwrites { get; set; }

    /// <summary>The Python libraries through which the stand-in has served the program.</summary>
    public IEnumerable<string> UsedLibraries => standIn.IsValueCreated ? standIn.Value.UsedLibraries : [];

    private string Exchange => Private?.Exchange ?? janitor.Folder;

    /// <param name="vector">The vector.</param>
    /// <param name="placeholders">Their values. Those of the program's own files are added.</param>
    /// <param name="inputBytes">How much it may be sent, which sets its limits.</param>
    /// <param name="cancel">Ends the run.</param>
    /// <param name="listed">What it finds through pyserial or bleak, if it is in Python.</param>
    /// <param name="port">Its pseudo-terminal.</param>
    public Launch Start(
        Vector vector, Dictionary<string, string> placeholders, int inputBytes, CancellationToken cancel,
        Listing? listed = null, SystemPort? port = null)
    {
        var release = new CleanUps();
        try
        {
            AddOwnFiles(vector, placeholders, release);
            var output = command.OutputName is { } name ? FilePattern.Parse(DecoderCommand.Fill(name, placeholders), paths.Folder) : null;
            var workspace = Borrow(command.WritesInOwnFolder ? null : output, release, cancel);
            var outputPlace = command.WritesInOwnFolder ? Begun(new RealWorkspace(paths, overwrites: true), output) : workspace;
            if (port?.Terminal is { } terminal && portName is not null)
            {
                workspace.LinkPort(portName.LinkInFolder, terminal);
            }

            var sandbox = release.Own(new Sandbox(workspace, port is null ? [] : [port]));
            var adapted = Adapted(workspace, sandbox, listed);
            var started = StartIn(sandbox, () => adapted.Start(placeholders, stragglers.MarkFor(vector.Id)), release);
            var time = TimeLimit.For(command.Timeout, inputBytes);
            var keepsStderr = command.IsExplored || command.PrintsOnStderr;
            var process = new DecoderProcess(started, time, ProgramAdapter.OutputLimit(inputBytes), cancel, keepsStderr);
            return new(process, new(command, outputPlace, output), release)
            {
                Input = [.. adapted.Input.Select(line => DecoderCommand.Fill(line, placeholders))],
                AllWritten = () => AllWrittenIn(workspace),
                MayBeMixed = MayBeMixed,
            };
        }
        catch
        {
            release.Dispose();
            throw;
        }
    }

    /// <summary>Ends what the programs have left running, and names the vectors that it was started for.</summary>
    public IReadOnlyCollection<string> EndStragglers() => stragglers.End();

    public void Dispose()
    {
        Private?.Dispose();
        janitor.Dispose();
    }

    private static T Begun<T>(T workspace, FilePattern? output, bool isExplored = false)
        where T : Workspace
    {
        workspace.Begin(output, isExplored);
        return workspace;
    }

    private void AddOwnFiles(Vector vector, Dictionary<string, string> placeholders, CleanUps release)
    {
        if (!command.Has(DecoderCommand.OutputPlaceholder) && !command.Has(DecoderCommand.FilePlaceholder))
        {
            return;
        }

        try
        {
            var folder = Directory.CreateDirectory(Path.Combine(Exchange, $"vector-{Interlocked.Increment(ref starts)}")).FullName;
            release.Add(() => OwnFiles.Remove(folder));
            placeholders[DecoderCommand.FilePlaceholder] = Path.Combine(folder, "vector" + VectorStore.BytesExtension);
            placeholders[DecoderCommand.OutputPlaceholder] = Path.Combine(folder, "records");
            File.WriteAllBytes(placeholders[DecoderCommand.FilePlaceholder], vector.Bytes);
        }
        catch (Exception error) when (FileErrors.IsFileError(error))
        {
            throw FileErrors.CannotKeep("the decoder's files", error);
        }
    }

    private Workspace Borrow(FilePattern? output, CleanUps release, CancellationToken cancel)
    {
        if (Private is null)
        {
            return Begun(release.Own(new RealWorkspace(paths, Overwrites ?? false)), output, command.IsExplored);
        }

        var workspace = Private.Borrow(output, cancel);
        release.Add(() => Private.Return(workspace, output is null ? [] : workspace.Written(output)));
        return workspace;
    }

    private DecoderCommand Adapted(Workspace workspace, Sandbox sandbox, Listing? listed) => command with
    {
        Folder = workspace.Folder,
        Words = [.. command.Words.Select((word, index) => workspace.Adapt(word, isProgram: index == 0))],
        Input = [.. command.Input.Select(line => workspace.Adapt(line, isProgram: false))],
        Variables = sandbox.Variables.Concat(listed is null ? [] : standIn.Value.Variables([listed], isLossless: true)).ToDictionary(),
    };

    private Process StartIn(Sandbox sandbox, Func<Process> start, CleanUps release)
    {
        lock (Private?.Copy is null ? new Lock() : Private.CopyGate)
        {
            var process = sandbox.Start(start);
            var id = process.Id;
            janitor.NoteStart(id);
            release.Add(() => janitor.NoteEnd(id));
            return process;
        }
    }

    private IEnumerable<(string Name, WrittenFile File)> AllWrittenIn(Workspace workspace) =>
        command is { IsExplored: true, OutputName: null }
            ? workspace.AllWritten().Select(file => (paths.NameOf(file.RealPath, Survey), file))
            : [];

    private bool MayBeMixed(WrittenFile file) => Private is null ? Overwrites is null && file.IsAppended : file.Earlier is not null;
}
