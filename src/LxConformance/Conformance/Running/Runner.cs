using LxConformance.Conformance.Judging;
using LxConformance.Conformance.Lxsdf;
using LxConformance.Conformance.Records;
using LxConformance.Conformance.Vectors;
using LxConformance.Foundation;

namespace LxConformance.Conformance.Running;

/// <summary>Certifies one decoder: runs the vectors, parses what it prints, and has that judged.</summary>
internal sealed record Runner(Target Target, IDecoderAdapter Adapter)
{
    public OutputReader Reader { get; init; } = new(new FieldNames(Target.Suite.Fields, []));

    public Criteria Criteria { get; init; } = new();

    public int Jobs { get; init; } = UsualJobs(Adapter);

    /// <summary>The commands that the program must send on its port, by name; none to leave its commands unjudged.</summary>
    public IReadOnlyList<string> ExpectedCommands { get; init; } = [];

    /// <summary>Told how many vectors are done, and of how many.</summary>
    public Action<int, int> Progress { get; init; } = (_, _) => { };

    /// <summary>A job spends some of its time waiting for its decoder to start, and one on a port spends most of it waiting.</summary>
    public static int UsualJobs(IDecoderAdapter adapter) =>
        adapter.IsPaced ? 4 * Environment.ProcessorCount : Environment.ProcessorCount + 1;

    public Certification Certify(IReadOnlyList<Vector> available, VectorFilter filter, CancellationToken cancel = default)
    {
        var listener = CreateListener();
        IReadOnlyList<Vector> all = listener is null ? available : [.. available, listener.Vector];
        var chosen = filter.Apply(all);
        var answers = Answers([.. chosen.Where(vector => vector != listener?.Vector)], cancel);
        if (listener is not null && chosen.Contains(listener.Vector))
        {
            answers.AddRange(Sweeping(() => [new Answer(listener.Vector, new(), ((PortAdapter)Adapter).Listen(listener, cancel))]));
        }

        return new(Target, all, chosen, answers, Criteria);
    }

    public List<Answer> Answers(IReadOnlyList<Vector> vectors, CancellationToken cancel)
    {
        var pool = new VectorPool<List<Answer>>(Adapter, vectors, Reader.Read)
        {
            IsExpectedToFail = Criteria.KnownFailures.Lists,
            SparesLongVector = Adapter.IsPaced && Criteria.KnownFailures.IsEmpty,
            Progress = done => Progress(done, vectors.Count),
        };
        return Sweeping(() => [.. pool.Run(Jobs, cancel).SelectMany(answers => answers)]);
    }

    private List<Answer> Sweeping(Func<List<Answer>> run)
    {
        List<Answer> answers;
        IReadOnlyCollection<string> leaky;
        try
        {
            answers = run();
        }
        finally
        {
            leaky = Adapter.CleanUp();
        }

        return answers.ConvertAll(answer => leaky.Contains(answer.Vector.Id)
            ? answer with { Misbehaviour = answer.Misbehaviour ?? Stragglers.Breach }
            : answer);
    }

    private ICommandListener? CreateListener()
    {
        if (ExpectedCommands.Count == 0)
        {
            return null;
        }

        var listener = (Target.Suite as LxsdfSuite)?.CommandListener?.Invoke()
            ?? throw new InvalidInputException($"{Target.Name} takes no commands");
        listener.Expect(ExpectedCommands);
        return Adapter is PortAdapter
            ? listener
            : throw new InvalidInputException("--expect-commands needs a port to listen on; add --via pty");
    }
}
