using LxConformance.Conformance.Records;

namespace LxConformance.Conformance.Printing;

/// <summary>How to read a program that does not keep to the decoder contract's formats. Lines of no kind are passed over.</summary>
internal sealed record OutputLayout(Suite Suite, IReadOnlyList<RecordKind> Kinds)
{
    public CommaUse Commas { get; init; }

    /// <summary>A record is a block of several lines.</summary>
    public bool InBlocks { get; init; }

    /// <summary>What the program prints besides, which nothing judges.</summary>
    public IReadOnlyList<string> Unjudged { get; init; } = [];

    public IReadOnlyList<Field> Fields => [.. Kinds.SelectMany(kind => kind.Fields).Distinct()];

    /// <summary>The records of each kind.</summary>
    public List<DecoderOutput> Read(ReadOnlySpan<byte> output)
    {
        var readers = Kinds.Select(kind => new KindReader(kind, Suite.Fields, Commas)).ToList();
        foreach (var line in PrintedLines.Of(output, Commas, InBlocks))
        {
            readers.ForEach(reader => reader.Read(line));
        }

        return readers.ConvertAll(reader => reader.Output);
    }

    /// <summary>Every convention and selection that the verdict rests on, a sentence each.</summary>
    public IEnumerable<string> Assumptions()
    {
        foreach (var kind in Kinds)
        {
            if (kind.Selection.Description is { Length: > 0 } selection)
            {
                yield return $"{string.Join(", ", kind.Fields)}: printed {selection}";
            }

            foreach (var column in kind.Columns)
            {
                if (column.Conventions(kind.IsBatch).ToList() is { Count: > 0 } conventions)
                {
                    yield return $"{column.Field}: {string.Join("; ", conventions)}";
                }
            }
        }
    }
}
