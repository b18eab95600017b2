using LxConformance.Conformance.Records;
using LxConformance.Conformance.Vectors;

namespace LxConformance.Conformance.Lxsdf;

/// <summary>The cyclic values that a decoder has surely received. Each is due once, and may then be held or left out.</summary>
internal sealed class HeldValues
{
    private readonly SortedDictionary<int, Expectation> held = [];
    private readonly List<Expectation> due = [];

    public void Arrive(params IEnumerable<Expectation> values)
    {
        foreach (var value in values)
        {
            due.Add(value);
            held[value.Field.Index] = value with { MayBeAbsent = true };
        }
    }

    public void Amend(Field field, Func<Expectation, Expectation> change)
    {
        if (held.TryGetValue(field.Index, out var value))
        {
            held[field.Index] = change(value);
        }
    }

    public void Forget(IEnumerable<Expectation> values)
    {
        foreach (var value in values)
        {
            held.Remove(value.Field.Index);
        }
    }

    public void ForgetAll() => held.Clear();

    /// <summary>What has arrived since the last call, and all that is held from before.</summary>
    public List<Expectation> Take()
    {
        var values = due.UnionBy(held.Values, value => value.Field).ToList();
        due.Clear();
        return values;
    }
}
