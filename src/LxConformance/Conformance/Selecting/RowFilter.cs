using LxConformance.Conformance.Records;
using LxConformance.Conformance.Vectors;

namespace LxConformance.Conformance.Selecting;

/// <summary>One kind of packet to which a program may keep, such as those of one mode.</summary>
/// <param name="Name">Its word in a project file.</param>
/// <param name="Description">The same for a certificate, to follow "packets".</param>
/// <param name="Choose">For each row: whether it is of this kind, or null where a right program may see it either way.</param>
internal sealed record RowFilter(string Name, string Description, Func<IReadOnlyList<ExpectedRecord>, bool?[]> Choose)
{
    /// <summary>It picks single packets, as a beat does, rather than stretches, as a mode does.</summary>
    public bool IsEvent { get; init; }

    /// <summary>The packets in which these fields have these values.</summary>
    public static RowFilter Where(string name, string description, params (Field Field, double Value)[] wanted) =>
        EachRow(name, description, row => Array.TrueForAll(wanted, one => row.For(one.Field)?.Value == one.Value));

    public static RowFilter EachRow(string name, string description, Func<ExpectedRecord, bool?> choose) =>
        new(name, description, rows => [.. rows.Select(choose)]);
}
