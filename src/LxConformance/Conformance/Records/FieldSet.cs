namespace LxConformance.Conformance.Records;

/// <summary>Some of a table's fields, one bit each.</summary>
internal readonly record struct FieldSet(ulong Bits)
{
    public bool IsEmpty => Bits == 0;

    public static FieldSet Of(params IEnumerable<Field> fields) =>
        fields.Aggregate(default(FieldSet), (set, field) => set.With(field.Index));

    public static FieldSet Union(IEnumerable<FieldSet> sets) => new(sets.Aggregate(0UL, (bits, set) => bits | set.Bits));

    public static FieldSet operator &(FieldSet left, FieldSet right) => new(left.Bits & right.Bits);

    public bool Contains(Field field) => (Bits >> field.Index & 1) != 0;

    public FieldSet With(int index) => new(Bits | (1UL << index));

    public Field[] In(FieldTable table) => [.. table.Where(Contains)];
}
