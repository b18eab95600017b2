using System.Text.RegularExpressions;
using LxConformance.Conformance.Judging;
using LxConformance.Conformance.Records;
using LxConformance.Conformance.Running;
using LxConformance.Foundation;

namespace LxConformance.Conformance.Learning;

/// <summary>Runs a program on the probe streams, finds where its records go, and learns to read them.</summary>
internal sealed partial class Exploration
{
    private const int LongestGreeting = 2048;

    private readonly Target target;
    private readonly List<Probe> probes;

    public Exploration(Target target, IDecoderAdapter adapter, CancellationToken cancel)
    {
        this.target = target;
        var suite = target.Suite as DeviceSuite
            ?? throw new InvalidInputException($"init learns programs for a device; a decoder for {target.Name} keeps to the contract");
        try
        {
            var pool = new VectorPool<Transcript>(adapter, suite.Probes().ConvertAll(target.Adapt), (transcript, _) => transcript);
            Transcripts = pool.Run(Runner.UsualJobs(adapter), cancel);
        }
        finally
        {
            adapter.CleanUp();
        }

        probes = [.. Transcripts.Select(transcript => new Probe(suite, transcript.Vector))];
    }

    public IReadOnlyList<Transcript> Transcripts { get; }

    public Misbehaviour? FirstMisbehaviour =>
        Transcripts.Select(transcript => transcript.Misbehaviour).FirstOrDefault(one => one is not null);

    /// <summary>How much it printed, if that is so little that it may have been stopped before its first record; else null.</summary>
    public long? GreetingBytes
    {
        get
        {
            var most = Transcripts.Max(transcript => transcript.Size);
            return most is > 0 and <= LongestGreeting && Transcripts.All(transcript => transcript.FellSilent) ? most : null;
        }
    }

    /// <summary>The output that holds the most fields; null when none holds any.</summary>
    /// <param name="isOutputGiven">The user has said where the records go.</param>
    public Discovery? Learn(bool isOutputGiven)
    {
        if (Transcripts.Count < 2)
        {
            return null;
        }

        var best = Sources(isOutputGiven).Where(source => source.Outputs.Exists(output => !output.IsEmpty))
            .Select(source => (Source: source, Lesson: Learner.Learn(target.Suite, probes, source.Outputs)))
            .Where(one => one.Lesson.JudgesAnything).OrderByDescending(one => one.Lesson.Layout.Fields.Count).ToList();
        if (best is not [var (source, lesson), ..])
        {
            return null;
        }

        return new(source.Place, lesson)
        {
            ContractFields = source.Place.IsStderr ? null : ContractFields(source.Outputs, lesson),
            Elsewhere = [.. best.Skip(1).Select(other => (other.Source.Place, other.Lesson.Layout.Fields))],
        };
    }

    // A name may hold a date or a time in any form, so each run of its digits is a wildcard. Folders far away stay as they are.
    private static string PatternOf(string path)
    {
        var fixedPart = Path.IsPathRooted(path) ? path[..^Path.GetFileName(path).Length] : "";
        return fixedPart + DateInAName().Replace(path[fixedPart.Length..], "*");
    }

    [GeneratedRegex(@"[0-9][0-9_\-T:.년월일시분 ]{3,}[0-9]|[0-9]{4,}")]
    private static partial Regex DateInAName();

    private IEnumerable<(OutputPlace Place, List<ReadOnlyMemory<byte>> Outputs)> Sources(bool isOutputGiven)
    {
        yield return (new(), [.. Transcripts.Select(transcript => transcript.Output)]);
        if (isOutputGiven)
        {
            yield break;
        }

        foreach (var pattern in Transcripts[0].Files.Keys.Select(PatternOf).Distinct().Order(StringComparer.Ordinal))
        {
            var outputs = Transcripts.Select(transcript => Joined(transcript, pattern)).ToList();
            if (MayHoldRecords(outputs))
            {
                yield return (new(File: pattern), outputs);
            }
        }

        // A traceback has numbers too, and one of them may fit a field by chance.
        if (Transcripts.Any(transcript => transcript.Misbehaviour is null))
        {
            yield return (new(IsStderr: true), [.. Transcripts.Select(transcript => transcript.WholeStderr)]);
        }
    }

    // A build or a runtime writes files too. Those are binary, or the same whatever the device sends.
    private static bool MayHoldRecords(List<ReadOnlyMemory<byte>> outputs)
    {
        var isBinary = outputs[0].Span.Contains((byte)0) && !TextInput.IsText(outputs[0].Span);
        return !isBinary && outputs.Exists(output => !output.Span.SequenceEqual(outputs[0].Span));
    }

    private static ReadOnlyMemory<byte> Joined(Transcript transcript, string pattern) => transcript.Files
        .Where(file => PatternOf(file.Key) == pattern).OrderBy(file => file.Key, StringComparer.Ordinal)
        .SelectMany(file => file.Value).ToArray();

    /// <summary>The fields of a program that keeps to the decoder contract, and so needs no layout; null for any other.</summary>
    private Field[]? ContractFields(List<ReadOnlyMemory<byte>> outputs, Lesson lesson)
    {
        var names = new FieldNames(target.Suite.Fields, []);
        var answers = Transcripts
            .Zip(outputs, (transcript, output) => new Answer(transcript.Vector, DecoderOutput.Parse(output.Span, names)))
            .ToList();
        var printed = FieldSet.Union(answers.Select(answer => answer.Printed));
        var isRight = Judgement.OfAll(target.Suite, answers, printed).All(judgement => judgement.Violations.Count == 0);
        var hasNoOthers = answers.TrueForAll(answer => answer.Output.UnknownNames.Count == 0);
        return isRight && hasNoOthers && lesson.Layout.Fields.All(printed.Contains) ? printed.In(target.Suite.Fields) : null;
    }
}
