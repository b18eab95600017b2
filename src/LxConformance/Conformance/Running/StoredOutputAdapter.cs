using LxConformance.Conformance.Rules;
using LxConformance.Conformance.Vectors;
using LxConformance.Foundation;

namespace LxConformance.Conformance.Running;

/// <summary>Output that was produced elsewhere: in a folder, one file for each vector, named after its ID.</summary>
internal sealed class StoredOutputAdapter : IDecoderAdapter
{
    private static readonly string[] Extensions = [".jsonl", ".ndjson", ".json", ".csv", ".out", ".txt"];

    private readonly string folder;

    public StoredOutputAdapter(string folder, IReadOnlyList<Vector> vectors)
    {
        this.folder = folder;
        if (!vectors.Any(vector => Candidates(vector).Any()))
        {
            throw new InvalidInputException(Directory.Exists(folder)
                ? $"'{folder}' holds no decoder output; it should have files such as {vectors[0].Id}.jsonl or {vectors[0].Id}.csv"
                : $"there is no folder '{Printable.Escape(folder)}'");
        }
    }

    /// <summary>The IDs of the vectors that a later release added than the one which exported into this folder.</summary>
    public IEnumerable<string> AddedSinceExport(IReadOnlyList<Vector> vectors)
    {
        var known =
            vectors.Where(vector => Candidates(vector).Any() || File.Exists(Path.Combine(folder, vector.Id + VectorStore.BytesExtension)))
            .Select(vector => vector.Since).ToHashSet();
        return vectors.Where(vector => vector.Since is not null && !known.Contains(vector.Since)).Select(vector => vector.Id);
    }

    public Transcript Run(Vector vector, CancellationToken cancel) => Candidates(vector).ToList() switch
    {
        [] => new(vector, default, new(ContractRules.Empty, $"there is no output file, such as {Path.Combine(folder, vector.Id)}.jsonl")),
        [var file] when new FileInfo(file).Length > 2L * ProgramAdapter.OutputLimit(vector.Bytes.Length) =>
            new(vector, default, new(ContractRules.Size, $"{file} is larger than a decoder's output can be")),
        [var file] => new(vector, InputFile.ReadAll(file, int.MaxValue)),
        var files => throw new InvalidInputException($"{files[0]} and {files[1]} are both output for {vector.Id}; remove one"),
    };

    private IEnumerable<string> Candidates(Vector vector) =>
        from stem in new[] { vector.Id, vector.Id + VectorStore.BytesExtension }
        from extension in Extensions
        let path = Path.Combine(folder, stem + extension)
        where File.Exists(path)
        select path;
}
