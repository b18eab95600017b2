using LxConformance.Conformance.Records;
using LxConformance.Conformance.Vectors;

namespace LxConformance.Conformance.Judging;

/// <summary>
/// After damage, cyclic values are not judged until they come again. Records that hold nothing else could then hold anything, so
/// their values must at least be ones that the field's slot has carried.
/// </summary>
internal sealed class Inventions
{
    private readonly List<(Field Field, HashSet<double> Possible)> checks = [];

    public Inventions(Suite suite, Vector vector, IReadOnlyList<DecodedRecord> records, FieldSet judged)
    {
        var printed = (FieldSet.Union(records.Select(record => record.Printed)) & judged).In(suite.Fields);
        var whole = vector.Whole ?? vector;
        if (!Array.TrueForAll(printed, field => field.Slots.Length > 0) || !whole.Expected.Any(row => row.IsDamage))
        {
            return;
        }

        foreach (var field in printed.Where(field => field.Kind != FieldKind.Flag && !IsRounded(vector, field)))
        {
            var carried = suite.BytesInSlot(whole, field).Select(value => (double)value);
            var expected = vector.Expected.Select(row => row.For(field)?.Value).OfType<double>();

            // Before a value has come, a program shows 0, -1, or a default of its own in its first record.
            double[] placeholders = [0, -1, records[0][field]];
            checks.Add((field, [.. carried, .. expected.Concat(placeholders).Select(value => LowByte(field, value))]));
        }
    }

    public Field? In(ExpectedRecord row, DecodedRecord record)
    {
        foreach (var (field, possible) in checks)
        {
            if (double.IsFinite(record[field]) && row.For(field) is null && !possible.Contains(LowByte(field, record[field])))
            {
                return field;
            }
        }

        return null;
    }

    private static bool IsRounded(Vector vector, Field field) => vector.Expected.Any(row => row.For(field)?.Rounding > field.Unit / 2);

    // A value of two slots may join halves of two values after a loss, so only its low byte is sure.
    private static double LowByte(Field field, double value) => Math.Round(value / field.Unit) % 256;
}
