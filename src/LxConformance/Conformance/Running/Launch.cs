using LxConformance.Conformance.Judging;
using LxConformance.Conformance.Records;
using LxConformance.Conformance.Rules;
using LxConformance.Conformance.Vectors;
using LxConformance.Foundation;
using LxConformance.Programs.Files;

namespace LxConformance.Conformance.Running;

/// <summary>A program that has been started for one vector, with its files.</summary>
/// <param name="process">The program.</param>
/// <param name="files">Its output.</param>
/// <param name="release">Gives back what it was lent.</param>
internal sealed class Launch(DecoderProcess process, RunFiles files, IDisposable release) : IDisposable
{
    public DecoderProcess Process => process;

    public RunFiles Files => files;

    /// <summary>The lines for its prompts, as it is to get them.</summary>
    public IReadOnlyList<string> Input { get; init; } = [];

    /// <summary>For a program that is being explored: every file that it has written, by name.</summary>
    public Func<IEnumerable<(string Name, WrittenFile File)>> AllWritten { get; init; } = () => [];

    /// <summary>Whether an output file may hold more than this start of the program has written.</summary>
    public Predicate<WrittenFile> MayBeMixed { get; init; } = _ => false;

    /// <summary>Ends the program as <see cref="DecoderProcess.Finish"/> does. One that waits at a prompt can have no verdict.</summary>
    public Misbehaviour? Finish(bool stoppedOnPurpose)
    {
        var misbehaviour = process.Finish(stoppedOnPurpose);
        if (misbehaviour?.Rule == ContractRules.Time && files.Prompts?.Unanswered is { } prompt)
        {
            var place = prompt.Length == 0 ? "for a line on stdin" : $"at the prompt '{Printable.Excerpt(prompt)}'";
            throw NoVerdict.Because(
                $"the program waits {place}, so lxconf stopped it. Give each answer with --input, as in: --input \"{{port}}\". "
                + "If it is only slow, --timeout gives it longer.", misbehaviour.Stderr);
        }

        return misbehaviour;
    }

    /// <summary>What it has left so far.</summary>
    /// <param name="sent">What it was given.</param>
    /// <param name="misbehaviour">How it broke the contract, if it did.</param>
    /// <param name="wasStopped">The runner ended it, perhaps in the middle of a line.</param>
    public Transcript Transcript(Vector sent, Misbehaviour? misbehaviour, bool wasStopped = false)
    {
        ReadOnlyMemory<byte> Whole(ReadOnlyMemory<byte> output) => wasStopped ? DecoderOutput.WholeLines(output) : output;
        var written = AllWritten().DistinctBy(one => one.Name);
        return new(sent, Whole(files.OutputOf(process)), misbehaviour)
        {
            MissingFile = files.Missing,
            MetOldFile = files.Written.Exists(MayBeMixed),
            WholeStderr = Whole(process.ErrorOutput),
            Files = written.ToDictionary(one => one.Name, one => Whole(one.File.Read(process.OutputLimit)).ToArray()),
        };
    }

    public void Dispose()
    {
        using (release)
        {
            process.Dispose();
        }
    }
}
