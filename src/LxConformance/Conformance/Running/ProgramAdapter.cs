using LxConformance.Conformance.Vectors;
using LxConformance.Programs;
using LxConformance.Programs.Ports;

namespace LxConformance.Conformance.Running;

/// <summary>A decoder that is a program, started afresh for each vector.</summary>
internal abstract class ProgramAdapter : IDecoderAdapter
{
    private const int OutputAllowance = 1 << 20;
    private const int OutputPerInputByte = 8192 / 19;
    private const int LargestOutput = 1 << 29;

    private readonly SortedSet<string> usedLibraries = new(StringComparer.Ordinal);
    private readonly Lock gate = new();
    private readonly PortName? portName;
    private Launcher? launcher;
    private bool hasAnnounced;
    private volatile bool hasWorked;

    /// <param name="target">The device.</param>
    /// <param name="command">The program.</param>
    /// <param name="linksPortName">The name that it has hard-coded is to lead to each job's own terminal.</param>
    protected ProgramAdapter(Target target, DecoderCommand command, bool linksPortName = false)
    {
        Target = target;
        Command = command;
        portName = linksPortName && !(SystemPort.CanTake(command.PortName) && Sandbox.ListsPorts) ? new(command.PortName!) : null;
    }

    public virtual bool AllowsParallel => Command.HasPrivateFiles
        || (portName is null && !Command.IsExplored && (Command.OutputFile is null || Command.WritesInOwnFolder));

    public virtual bool IsPaced => false;

    public virtual IReadOnlyList<Vector> OwnVectors => [];

    /// <summary>Told what the user should know while the run goes on.</summary>
    public Action<string> Announce { get; set; } = _ => { };

    /// <summary>The Python libraries through which lxconf's stand-in has served the program.</summary>
    public IReadOnlyList<string> StandIns
    {
        get
        {
            lock (gate)
            {
                return [.. usedLibraries.Union(launcher?.UsedLibraries ?? [])];
            }
        }
    }

    protected Target Target { get; }

    protected DecoderCommand Command { get; }

    /// <summary>It is made when first needed, and again after <see cref="CleanUp"/>.</summary>
    protected Launcher Launcher
    {
        get
        {
            lock (gate)
            {
                launcher ??= new(Command, portName);
                if (!hasAnnounced)
                {
                    SandboxAdvice.RequireSafety(launcher);
                    SandboxAdvice.BeforeStart(launcher, Command).ToList().ForEach(Announce);
                    hasAnnounced = true;
                }

                return launcher;
            }
        }
    }

    public static int OutputLimit(int inputBytes) =>
        (int)Math.Min(OutputAllowance + ((long)inputBytes * OutputPerInputByte), LargestOutput);

    public Transcript Run(Vector vector, CancellationToken cancel)
    {
        var transcript = Attempt(vector, cancel);
        if (transcript.MetOldFile)
        {
            // A private workspace hides that file from now on. In the real folder, other bytes show whether the program appends.
            Launcher.Overwrites ??= Launcher.Private is null && !Attempt(Unlike(vector), cancel).MetOldFile;
            transcript = Attempt(vector, cancel);
        }

        var hasFailed = transcript.Misbehaviour is not null || (transcript.Output.IsEmpty && transcript.Files.Count == 0);
        if (hasFailed && !hasWorked)
        {
            SandboxAdvice.RequireFairFailure(Launcher, isOnAPort: IsPaced, transcript.Stderr);
        }

        hasWorked |= !hasFailed;
        return transcript;
    }

    public virtual IReadOnlyCollection<string> CleanUp()
    {
        lock (gate)
        {
            using var used = launcher;
            usedLibraries.UnionWith(StandIns);
            launcher = null;
            return used?.EndStragglers() ?? [];
        }
    }

    /// <summary>Runs the program on a vector.</summary>
    protected abstract Transcript Attempt(Vector vector, CancellationToken cancel);

    protected Dictionary<string, string> PlaceholdersFor(Vector vector) =>
        new() { [DecoderCommand.DevicePlaceholder] = Target.ModelOf(vector) };

    private Vector Unlike(Vector vector) => Target.Vectors().Last(other => !other.IsGenerated && other.Id != vector.Id);
}
