using LxConformance.Conformance.Records;
using LxConformance.Conformance.Rules;
using LxConformance.Conformance.Vectors;

namespace LxConformance.Conformance.Selecting;

/// <summary>The packets for which a program prints a record. It decides which records are due, and never what is right in one.</summary>
internal sealed record Selection
{
    public static Selection All { get; } = new();

    /// <summary>A packet must pass all of these.</summary>
    public IReadOnlyList<RowFilter> Filters { get; init; } = [];

    /// <summary>The values of PC at which it prints; empty for all.</summary>
    public IReadOnlyList<int> Pcs { get; init; } = [];

    /// <summary>With <see cref="Pcs"/>: the byte of a packet that holds PCDT.</summary>
    public int CyclicTypeIndex { get; init; }

    /// <summary>It prints a cycle's row only when the packets of the cycle have come.</summary>
    public bool NeedsWholeCycles { get; init; }

    /// <summary>It counts the packets that pass the filters, and prints one in so many.</summary>
    public int Every { get; init; } = 1;

    /// <summary>The first of those that it prints, from 1.</summary>
    public int First { get; init; } = 1;

    /// <summary>It prints only when one of these has changed; empty when it does not compare.</summary>
    public IReadOnlyList<Field> Watched { get; init; } = [];

    /// <summary>It prints its records so many at a time, and keeps back a batch that is not full.</summary>
    public int Batch { get; init; } = 1;

    /// <summary>It prints nothing until this cyclic value has come; null when it does not wait.</summary>
    public Field? Awaited { get; init; }

    /// <summary>In words, to follow "printed"; empty for every packet.</summary>
    public string Description => string.Join(", and ", SelectionPhrases.Of(this).Select(part => part.Description));

    /// <summary>A record stands for more packets than its own, so the cyclic values that came in the others are due in it.</summary>
    private bool ReportsHeldValues => Pcs.Count > 0 || Every > 1 || Filters.Any(filter => filter.IsEvent);

    /// <summary>For each row: whether it passes the filters, or null where the filter cannot tell.</summary>
    public bool?[] Passing(Vector vector)
    {
        var rows = vector.Expected;
        bool?[] chosen = [.. rows.Select(row => (bool?)(Pcs.Count == 0 || Pcs.Contains(Cycles.PcOf(vector, row))))];
        foreach (var passed in Filters.Select(filter => filter.Choose(rows)))
        {
            for (var index = 0; index < rows.Count; index++)
            {
                chosen[index] &= passed[index];
            }
        }

        return chosen;
    }

    /// <summary>The same, with null also where a right program may misread the packet.</summary>
    public bool?[] Chosen(Vector vector)
    {
        var rows = vector.Expected;
        var chosen = Passing(vector);
        for (var index = 0; index < rows.Count; index++)
        {
            // Damage may look like any packet, and so may the first intact one to a decoder that is still out of step.
            var mayBeMisread = rows[index].IsDamage || (chosen[index] == false && rows[index].Rule?.Level < RuleLevel.Must);

            // The slots are specified for PCDT 0 only, so a row for a slot need not come under another.
            var isOtherCycle = Pcs.Count > 0 && Cycles.TypeOf(vector, rows[index], CyclicTypeIndex) != 0 && chosen[index] == true;
            chosen[index] = mayBeMisread || isOtherCycle ? null : chosen[index];
        }

        if (NeedsWholeCycles)
        {
            var isWhole = Cycles.WholeRows(vector, CyclicTypeIndex);
            chosen = [.. chosen.Select((choice, index) => isWhole[index] ? choice : null)];
        }

        return chosen;
    }

    /// <summary>The vector as it bears on records of these fields: the same rows, with no other field expected.</summary>
    public Vector Apply(Vector vector, IReadOnlyList<Field> printed)
    {
        var fields = FieldSet.Of(printed);
        var awaited = printed.Where(field => field == Awaited || (NeedsWholeCycles && field.Slots.Length > 0))
            .Where(field => field == Awaited || vector.Expected.Any(row => row.For(field) is not null)).ToList();
        var chosen = Chosen(vector);
        var arrivals = new Arrivals();
        var rows = new List<ExpectedRecord>(chosen.Length);
        foreach (var (index, whole) in vector.Expected.Index())
        {
            var row = whole with { Values = Array.FindAll(whole.Values, value => fields.Contains(value.Field)) };
            var owing = ReportsHeldValues || awaited.Count > 0 ? arrivals.Owe(row) : row;
            row = ReportsHeldValues ? owing : row;
            row = awaited.TrueForAll(arrivals.Holds) ? row : row with { Presence = Presence.Optional };
            rows.Add(chosen[index] switch
            {
                false => row with { Presence = Presence.Unselected, Values = [] },
                null => row with { Presence = Presence.Optional },
                true => row,
            });
        }

        return vector with { Expected = rows, Whole = vector };
    }
}
