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

    private FieldSet Declared => FieldSet.Of(Criteria.Fields ?? Target.Suite.Fields);

    /// <summary>A job spends some of its time waiting for its decoder to start, and one on a port spends most of it waiting.</summary>
    public static int UsualJobs(IDecoderAdapter adapter) =>
        adapter.IsPaced ? 4 * Environment.ProcessorCount : Environment.ProcessorCount + 1;

    public Certification Certify(IReadOnlyList<Vector> available, VectorFilter filter, CancellationToken cancel = default)
    {
        var listener = CreateListener();
        IReadOnlyList<Vector> all = [.. available, .. Adapter.OwnVectors, .. listener is null ? [] : new[] { listener.Vector }];
        var chosen = filter.Apply(all);
        var answers = AnswersInStep([.. chosen.Where(vector => vector != listener?.Vector)], cancel);
        if (listener is not null && chosen.Contains(listener.Vector))
        {
            answers.AddRange(Sweeping(() => [new Answer(listener.Vector, new(), ((PortAdapter)Adapter).Listen(listener, cancel))]));
        }

        return new(Target, all, chosen, answers, Criteria);
    }

    /// <summary>Runs vectors. One that is not held is judged at once, on the fields that it printed and on those given here.</summary>
    public List<Answer> Answers(IReadOnlyList<Vector> vectors, CancellationToken cancel, FieldSet printedElsewhere = default)
    {
        var store = new AnswerStore(Target.Suite, vectors, Declared, printedElsewhere);
        var pool = new VectorPool<List<Answer>>(Adapter, vectors, (transcript, elapsed) => store.Reduce(Reader.Read(transcript, elapsed)))
        {
            IsExpectedToFail = Criteria.KnownFailures.Lists,
            SparesLongVector = Adapter.IsPaced && Criteria.KnownFailures.IsEmpty,
            Progress = done => Progress(done, vectors.Count),
        };
        return Sweeping(() => [.. pool.Run(Jobs, cancel).SelectMany(store.Restore)]);
    }

    /// <summary>A field that is printed anywhere is judged everywhere. A vector that was judged without such a field runs again.</summary>
    private List<Answer> AnswersInStep(IReadOnlyList<Vector> vectors, CancellationToken cancel)
    {
        var answers = Answers(vectors, cancel);
        var judged = Declared & FieldSet.Union(answers.Select(answer => answer.Printed));
        var stale = answers.Where(LacksAField).Select(answer => answer.Vector.Id).ToHashSet();
        if (stale.Count == 0)
        {
            return answers;
        }

        answers.RemoveAll(answer => stale.Contains(answer.Vector.Id));
        return [.. answers, .. Answers([.. vectors.Where(vector => stale.Contains(vector.Id))], cancel, judged)];

        bool LacksAField(Answer answer) =>
            answer is { Summary: { } summary, Breach: null } && (answer.Due & judged & summary.Judged) != (answer.Due & judged);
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
