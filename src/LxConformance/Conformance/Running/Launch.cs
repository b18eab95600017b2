using LxConformance.Conformance.Judging;
using LxConformance.Conformance.Records;
using LxConformance.Conformance.Vectors;

namespace LxConformance.Conformance.Running;

/// <summary>A program that has been started for one vector, with its files.</summary>
/// <param name="process">The program.</param>
/// <param name="files">Its files.</param>
/// <param name="explored">Its private folder, when all that it writes there is to be kept.</param>
/// <param name="release">Gives back what it was lent.</param>
internal sealed class Launch(DecoderProcess process, RunFiles files, FolderCopy? explored, Action release) : IDisposable
{
    public DecoderProcess Process => process;

    public RunFiles Files => files;

    /// <summary>What it has left, once it has ended.</summary>
    /// <param name="sent">What it was given.</param>
    /// <param name="misbehaviour">How it broke the contract, if it did.</param>
    /// <param name="wasStopped">The runner ended it, perhaps in the middle of a line.</param>
    public Transcript Transcript(Vector sent, Misbehaviour? misbehaviour, bool wasStopped = false)
    {
        ReadOnlyMemory<byte> Whole(ReadOnlyMemory<byte> output) => wasStopped ? DecoderOutput.WholeLines(output) : output;
        return new(sent, Whole(files.OutputOf(process)), misbehaviour)
        {
            MissingFile = files.Missing,
            WholeStderr = Whole(process.ErrorOutput),
            Files = explored?.Additions(process.OutputLimit).ToDictionary(file => file.Key, file => Whole(file.Value).ToArray()) ?? [],
        };
    }

    public void Dispose()
    {
        process.Dispose();
        files.Dispose();
        release();
    }
}
