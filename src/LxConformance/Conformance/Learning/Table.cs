namespace LxConformance.Conformance.Learning;

/// <summary>One way to see a group of lines as records.</summary>
/// <param name="Group">The lines.</param>
/// <param name="Counts">How many records that makes in each probe.</param>
/// <param name="Columns">Their values.</param>
internal sealed record Table(LineGroup Group, int[] Counts, IReadOnlyList<PrintedColumn> Columns)
{
    /// <summary>The most records that one line holds.</summary>
    public int Batch { get; init; } = 1;
}
