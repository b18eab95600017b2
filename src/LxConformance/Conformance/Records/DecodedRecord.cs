namespace LxConformance.Conformance.Records;

/// <summary>What a decoder made of one packet.</summary>
internal sealed class DecodedRecord
{
    /// <summary>Stands for a value that a batch of samples gives only once, in the other records. It agrees with everything.</summary>
    public const double Unsaid = double.NegativeInfinity;

    /// <summary>Stands for a value that is not a number, a flag or a known word. It agrees with nothing.</summary>
    private const double Unreadable = double.PositiveInfinity;

    private readonly double[] values;
    private Dictionary<Field, string>? unreadable;

    public DecodedRecord(FieldTable fields, int line = 0)
    {
        values = GC.AllocateUninitializedArray<double>(fields.Count);
        Array.Fill(values, double.NaN);
        Line = line;
    }

    /// <summary>The line of the decoder's output, from 1.</summary>
    public int Line { get; }

    public FieldSet Printed { get; private set; }

    public double this[Field field] => values[field.Index];

    public void Set(Field field, double? value)
    {
        if (value is { } number and not double.NaN)
        {
            values[field.Index] = number;
            Printed = Printed.With(field.Index);
        }
    }

    public void Set(Field field, bool? flag) => Set(field, flag switch { true => 1, false => 0, null => double.NaN });

    public void SetUnreadable(Field field, string shown)
    {
        Set(field, Unreadable);
        unreadable ??= [];
        unreadable[field] = shown;
    }

    public string Show(Field field) => unreadable?.GetValueOrDefault(field) is { } shown ? $"'{shown}'" : field.Show(this[field]);
}
