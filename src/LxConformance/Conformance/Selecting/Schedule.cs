using LxConformance.Conformance.Records;
using LxConformance.Conformance.Rules;
using LxConformance.Conformance.Vectors;

namespace LxConformance.Conformance.Selecting;

/// <summary>The part of a selection that depends on what has been printed: a count of packets, a last value, or an open batch.</summary>
internal sealed class Schedule
{
    private readonly Selection selection;
    private readonly IReadOnlyList<ExpectedRecord> rows;
    private readonly IReadOnlyList<DecodedRecord> records;

    /// <summary>The least that the program's count can be after each row. It may be more, if the program counts damage.</summary>
    private readonly int[] fewest = [];

    /// <summary>For each row, how many packets from there to the end are surely counted.</summary>
    private readonly int[] left = [];

    public Schedule(Selection selection, Vector vector, IReadOnlyList<DecodedRecord> records)
    {
        this.selection = selection;
        this.records = records;
        rows = vector.Expected;
        if (selection.Every == 1 && selection.Batch == 1)
        {
            return;
        }

        fewest = new int[rows.Count];
        left = new int[rows.Count + 1];
        Count(vector);
    }

    /// <summary>Whether the record of this index may stand for this row.</summary>
    public bool MayPair(int row, int record)
    {
        if (rows[row].Presence == Presence.Unselected)
        {
            return false;
        }

        // A program may add a last row when its input ends.
        return selection.Every == 1 || row + 1 >= CountAt(record) || row == rows.Count - 1;
    }

    /// <summary>Whether this row may go without a record, when so many have been printed before it.</summary>
    public bool MaySkip(int row, int printed) =>
        (selection.Every > 1 && fewest[row] < CountAt(printed))
        || (selection.Watched.Count > 0 && IsUnchanged(rows[row], printed))
        || (selection.Batch > 1 && printed == records.Count && left[row] < selection.Batch * selection.Every);

    private int CountAt(int record) => selection.First + (record * selection.Every);

    private bool IsUnchanged(ExpectedRecord row, int printed) => selection.Watched.All(field => row.For(field) is not { } value
        || (printed > 0 ? value.Accepts(records[printed - 1][field]) : MayBeAssumed(value)));

    // Before its first record, a program compares with the value that it starts from: 0, or a flag's first state.
    private bool MayBeAssumed(Expectation value) =>
        value.Accepts(0) || (value.Field.Kind == FieldKind.Flag && value.Value == FirstState(value.Field));

    private double? FirstState(Field flag) => rows.Select(row => row.For(flag)).FirstOrDefault(value => value is not null)?.Value;

    private void Count(Vector vector)
    {
        var whole = (vector.Whole ?? vector).Expected;
        var chosen = selection.Chosen(vector.Whole ?? vector);
        var sure = 0;
        for (var row = 0; row < rows.Count; row++)
        {
            var isIntact = whole[row].Rule is not { Level: < RuleLevel.Must }
                && (whole[row].Presence == Presence.Required || vector.Padding.Holds(row, rows.Count));
            var isCounted = isIntact && chosen[row] == true;

            // A count that runs on through other packets, or starts afresh after them, comes back at any phase.
            var resumes = row > 0 && chosen[row - 1] == false && chosen[row] != false;
            sure += (isCounted ? 1 : 0) - (resumes ? selection.Every - 1 : 0);
            fewest[row] = sure;
            left[row] = isCounted ? 1 : 0;
        }

        for (var row = rows.Count - 1; row >= 0; row--)
        {
            left[row] += left[row + 1];
        }
    }
}
