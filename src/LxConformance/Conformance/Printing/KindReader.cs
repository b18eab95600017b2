using LxConformance.Conformance.Records;

namespace LxConformance.Conformance.Printing;

/// <summary>Collects the records of one kind from a program's lines.</summary>
internal sealed class KindReader(RecordKind kind, FieldTable fields, CommaUse commas)
{
    private readonly ListSlice?[] slices = [.. kind.Columns.Select(column => ListSlice.Parse(column.Name))];
    private readonly double[] totals = new double[kind.Columns.Count];
    private readonly bool isBatch = kind.IsBatch;
    private readonly bool hasValues = kind.Columns.Any(column => !column.Form.IsPresence);

    public DecoderOutput Output { get; } = new();

    public void Read(PrintedLine line)
    {
        if (!kind.Marks.All(line.Has))
        {
            return;
        }

        var lists = Array.ConvertAll(slices, slice => slice?.Of(line));
        var count = isBatch ? lists.Max(list => list?.Count ?? 0) : 1;
        for (var item = 0; item < count; item++)
        {
            var record = new DecodedRecord(fields, line.Number);
            var hasAny = !hasValues;
            for (var index = 0; index < lists.Length; index++)
            {
                var column = kind.Columns[index];
                var isSaid = lists[index] is not null || item == (column.Place == BatchPlace.First ? 0 : count - 1);
                var value = isSaid ? ValueOf(index, line, lists[index], item) : DecodedRecord.Unsaid;
                hasAny |= isSaid && !column.Form.IsPresence && !double.IsNaN(value);
                Set(record, column.Field, value);
            }

            // A heading has the same columns as the rows below it, but no values.
            if (hasAny)
            {
                Output.Records.Add(record);
            }
        }
    }

    private static void Set(DecodedRecord record, Field field, double value)
    {
        if (double.IsPositiveInfinity(value))
        {
            record.SetUnreadable(field, "1");
        }
        else
        {
            record.Set(field, value);
        }
    }

    private double ValueOf(int index, PrintedLine line, List<Cell>? list, int item)
    {
        var column = kind.Columns[index];
        if (column.Form.IsPresence)
        {
            return column.Convert(line.Shape.Words.ContainsKey(column.Name) ? 1 : 0);
        }

        var cell = list is null ? line.Shape.Cells.GetValueOrDefault(column.Name).Cell : list.ElementAtOrDefault(item);
        var value = column.Read(line[cell], commas);
        return column.Form == Form.Increments && !double.IsNaN(value) ? totals[index] += value : value;
    }
}
