using LxConformance.Conformance.Printing;

namespace LxConformance.Conformance.Learning;

/// <summary>One kind of record as it was learned.</summary>
/// <param name="Kind">How to read it.</param>
/// <param name="Example">One of its lines.</param>
/// <param name="Placements">Its columns, in the kind's order.</param>
internal sealed record LearnedKind(RecordKind Kind, string Example, IReadOnlyList<Placement> Placements)
{
    /// <summary>The program does not print exactly the records that the selection calls for.</summary>
    public bool IsIrregular { get; init; }
}

/// <summary>What one output of a program was found to hold.</summary>
internal sealed record Lesson(Suite Suite, CommaUse Commas, IReadOnlyList<LearnedKind> Kinds, IReadOnlyList<string> Unjudged)
{
    public bool InBlocks { get; init; }

    public OutputLayout Layout =>
        new(Suite, [.. Kinds.Select(learned => learned.Kind)]) { Commas = Commas, InBlocks = InBlocks, Unjudged = Unjudged };

    /// <summary>Lines that come equally often were given different selections, so each alone says too little.</summary>
    public bool PartsABlock => Kinds.GroupBy(learned => learned.Placements[0].Printed.Spots[0].Length)
        .Any(together => together.DistinctBy(learned => learned.Kind.Selection.Description).Skip(1).Any());

    public IEnumerable<Placement> Placements => Kinds.SelectMany(kind => kind.Placements);

    /// <summary>
    /// For choosing between two outputs, or two ways to read one: the columns that are right, and then all that were placed.
    /// </summary>
    public (int Exact, int Placed) Worth => (Placements.Count(placement => !placement.IsDoubtful), Placements.Count());

    public bool JudgesAnything => Layout.Fields.Any(one => !one.IsOptional);
}
