using LxConformance.Conformance.Records;
using LxConformance.Conformance.Rules;
using LxConformance.Conformance.Vectors;

namespace LxConformance.Conformance.Selecting;

/// <summary>Follows which cyclic values a program surely holds, so that a row for a whole cycle or beat can be asked for them.</summary>
internal sealed class Arrivals
{
    private readonly Dictionary<Field, double> held = [];

    public bool Holds(Field field) => held.ContainsKey(field);

    /// <summary>The next row, with what is held made due.</summary>
    public ExpectedRecord Owe(ExpectedRecord row)
    {
        // A program may forget what it holds at any break in the stream.
        if (row.IsDamage || row.Rule?.Level < RuleLevel.Must)
        {
            held.Clear();
        }

        foreach (var field in held.Keys.Where(field => row.For(field)?.Value != held[field]).ToList())
        {
            held.Remove(field);
        }

        foreach (var value in row.Values.Where(value => value is { MayBeAbsent: false, Rule: null, Field.Slots.Length: > 0 }))
        {
            held[value.Field] = value.Value;
        }

        return row with { Values = Array.ConvertAll(row.Values, DueIfHeld) };
    }

    private Expectation DueIfHeld(Expectation value) =>
        value is { MayBeAbsent: true, Rule: null } && held.ContainsKey(value.Field) ? value with { MayBeAbsent = false } : value;
}
