using LxConformance.Conformance.Records;
using LxConformance.Conformance.Selecting;
using LxConformance.Conformance.Vectors;

namespace LxConformance.Conformance.Printing;

/// <summary>One kind of line that a program prints. Each kind is judged by itself, as a decoder of its own fields would be.</summary>
internal sealed record RecordKind(IReadOnlyList<Column> Columns)
{
    /// <summary>What tells these lines from the others. See <see cref="PrintedLine.Has"/>.</summary>
    public IReadOnlyList<string> Marks { get; init; } = [];

    public Selection Selection { get; init; } = Selection.All;

    /// <summary>A line holds the records of several packets.</summary>
    public bool IsBatch => Columns.Any(column => ListSlice.Parse(column.Name) is not null);

    /// <summary>What a vector expects of these lines.</summary>
    public Vector Expect(Vector vector)
    {
        var selected = Selection.Apply(vector, [.. Columns.Select(column => column.Field)]);
        var rounding = Columns.Where(column => column.Rounding > 0).ToDictionary(column => column.Field, column => column.Rounding);
        return rounding.Count == 0 ? selected : selected with { Expected = [.. selected.Expected.Select(Rounded)] };

        ExpectedRecord Rounded(ExpectedRecord row) => row with
        {
            Values = Array.ConvertAll(row.Values, value => value with { Rounding = rounding.GetValueOrDefault(value.Field) }),
        };
    }

    public IEnumerable<Field> Fields => Columns.Select(column => column.Field);
}
