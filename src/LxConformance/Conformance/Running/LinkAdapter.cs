using LxConformance.Conformance.Judging;
using LxConformance.Conformance.Rules;
using LxConformance.Conformance.Vectors;
using LxConformance.Programs.Linux;

namespace LxConformance.Conformance.Running;

/// <summary>
/// A program that opens a link and never exits, so that lxconf has to stop it. A short silence is taken for the end, since many programs
/// flush only when they are stopped. If records are then missing, the vector runs again, and the silence may last as long as --timeout.
/// </summary>
internal abstract class LinkAdapter(Target target, DecoderCommand command, IRecordMeter meter, bool linksPortName = false)
    : ProgramAdapter(target, command, linksPortName)
{
    private static readonly TimeSpan LookInterval = TimeSpan.FromSeconds(0.5);

    private readonly Lazy<string> plainestId = new(() => target.Suite.BuiltInVectors()[0].Id);

    // What a second try has shown. After either, no vector needs two.
    private volatile bool isSlow;
    private volatile bool hasFailedAnyway;

    public override bool IsPaced => true;

    protected IRecordMeter Meter => meter;

    /// <summary>The runner ends these programs itself, so what outlives them is cleared away and not held against them.</summary>
    public override IReadOnlyCollection<string> CleanUp()
    {
        base.CleanUp();
        return [];
    }

    protected sealed override Transcript Attempt(Vector vector, CancellationToken cancel)
    {
        var isPatient = isSlow;
        var transcript = Feed(vector, isPatient, cancel);
        var shortfall = ShortfallOf(transcript);
        if (shortfall != Shortfall.None && !isPatient && !hasFailedAnyway)
        {
            transcript = Feed(vector, isPatient: true, cancel);
            shortfall = ShortfallOf(transcript);
            isSlow |= shortfall == Shortfall.None;
            hasFailedAnyway |= shortfall != Shortfall.None;
        }

        return shortfall == Shortfall.None ? transcript : transcript with { Misbehaviour = OutOfTime(transcript, shortfall) };
    }

    /// <param name="vector">The vector.</param>
    /// <param name="isPatient">To be passed to <see cref="Awaiting"/>.</param>
    /// <param name="cancel">Ends the run.</param>
    protected abstract Transcript Feed(Vector vector, bool isPatient, CancellationToken cancel);

    /// <summary>Why a program may have printed nothing at all, if there is a sign of that.</summary>
    protected virtual string? LikelyCauseOfSilence() => null;

    /// <param name="launch">The program.</param>
    /// <param name="hasBegun">Whether it has read from its link.</param>
    protected void AnswerPrompts(Launch launch, Func<bool> hasBegun) =>
        launch.Files.Prompts = new(launch.Process, launch.Input, hasBegun, patience: Command.Timeout / 3);

    /// <summary>Tells a feed whether to go on waiting after a silence of some length.</summary>
    protected Predicate<TimeSpan> Awaiting(bool isPatient, Launch launch, Func<Vector> sent)
    {
        var nextLook = TimeSpan.Zero;
        var size = -1L;
        var isOwed = true;
        return silence =>
        {
            if (isPatient && launch.Process.Elapsed >= nextLook)
            {
                var soFar = launch.Transcript(sent(), misbehaviour: null, wasStopped: true);
                isOwed = soFar.Size != size || meter.ShortfallOf(soFar) != Shortfall.None;
                size = soFar.Size;
                nextLook = launch.Process.Elapsed + LookInterval;
            }

            return isPatient && isOwed && silence < Command.Timeout;
        };
    }

    /// <summary>A program that waits for a line, and has not given its records yet, may save them when it is told to end.</summary>
    protected void PressEnterIfOwed(Launch launch, Func<Vector> sent)
    {
        if (launch.Process.WaitsForStdin != StdinWait.None
            && (Command.IsExplored || meter.ShortfallOf(launch.Transcript(sent(), misbehaviour: null, wasStopped: true)) != Shortfall.None))
        {
            launch.Process.PressEnter();
        }
    }

    /// <summary>A program that never asked the stand-in has seen no vector, so it can have no verdict.</summary>
    protected void RequireStandInUse(string library, Misbehaviour? misbehaviour, string stderr, string advice = "")
    {
        if (StandIns.Count == 0 && misbehaviour?.Rule != ContractRules.Time)
        {
            var cause = $"the program did not ask {library} for the device. "
                + "If it uses that library, it needs Python 3.8 or later, without -I, -E or -S.";
            throw NoVerdict.Because(cause + advice, stderr);
        }
    }

    private Shortfall ShortfallOf(Transcript transcript) =>
        transcript is { FellSilent: true, Misbehaviour: null, MetOldFile: false } ? meter.ShortfallOf(transcript) : Shortfall.None;

    /// <summary>Null when the silence is the vector's doing: the program has printed in time on other bytes.</summary>
    private Misbehaviour? OutOfTime(Transcript transcript, Shortfall shortfall)
    {
        var stop = $"so lxconf stopped it after {Command.Timeout.TotalSeconds:0.#} s; --timeout gives it longer";
        var isPlainest = transcript.Vector.Id == plainestId.Value;
        if (isPlainest && shortfall == Shortfall.All)
        {
            var lack = transcript.MissingFile is { } file ? $"no file named '{file}' appeared" : "the program printed no record";
            var likely = transcript.MissingFile is null ? LikelyCauseOfSilence() : null;
            return new(ContractRules.Empty, $"{lack}, {stop}", transcript.Stderr) { Likely = likely };
        }

        return isPlainest || (isSlow && shortfall == Shortfall.All)
            ? new(ContractRules.Time, $"the program fell silent before its last record, {stop}", transcript.Stderr)
            : null;
    }
}
