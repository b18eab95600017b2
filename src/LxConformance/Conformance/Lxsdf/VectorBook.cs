using LxConformance.Conformance.Records;
using LxConformance.Conformance.Rules;
using LxConformance.Conformance.Vectors;
using LxConformance.Emulation.Scenarios;
using LxConformance.Protocol.Framing;
using LxConformance.Signals;

namespace LxConformance.Conformance.Lxsdf;

/// <summary>The base of a class that writes down a group of golden vectors.</summary>
internal abstract class VectorBook<TMessage>(IPacketKit<TMessage> kit)
    where TMessage : struct
{
    protected IPacketKit<TMessage> Kit => kit;

    public abstract IEnumerable<Vector> Vectors();

    /// <summary>Each bit alone where that is in range, and else on top of the smallest power of two that is; then both extremes.</summary>
    protected static int[] EachBit(int least, int most, int step = 1)
    {
        var bits = Enumerable.Range(0, 16).Select(bit => 1 << bit).Where(bit => bit >= step && bit <= most).ToList();
        var floor = bits.First(bit => bit >= least);
        return [.. bits.Select(bit => bit < least ? bit | floor : bit), least, most];
    }

    protected static bool Bit(int value, int bit) => (value >> bit & 1) != 0;

    /// <summary>Puts an expectation under an informational rule in the place of a row's own.</summary>
    protected static Vector Probe(Vector vector, int row, Field field, double value, Rule rule)
    {
        var rows = vector.Expected.ToList();
        rows[row] = rows[row] with
        {
            Values = [.. rows[row].Values.Where(other => other.Field != field), Expectation.Due(field, value) with { Rule = rule }],
        };
        return vector with { Expected = rows, Rules = [.. vector.Rules.Union([rule])] };
    }

    /// <summary>A vector of ordinary packets, in which a wrong value is the field's own fault.</summary>
    protected Vector Plain(string name, string purpose, Rule[] rules, IEnumerable<TMessage> messages) =>
        new PacketScript<TMessage>(kit, new($"{kit.Name}/{name}", purpose, rules), [.. messages.Select(kit.Send)]).Build();

    /// <summary>A vector with one unusual thing about it.</summary>
    protected Vector Under(Rule condition, string name, string purpose, IEnumerable<Step<TMessage>> steps) =>
        new PacketScript<TMessage>(kit, new($"{kit.Name}/{name}", purpose, [condition]) { Condition = condition }, [.. steps]).Build();

    /// <summary>One packet for each value, among neighbouring fields that vary on their own.</summary>
    protected Vector Sweep(string name, string purpose, Rule[] rules, IEnumerable<int> values, Func<TMessage, int, TMessage> set) =>
        Plain(name, purpose, rules, values.Select((value, index) => set(kit.Arbitrary(index, SeedOf(name)), value)));

    /// <summary>One round of the cyclic slots for each value.</summary>
    protected Vector SweepSlots(string name, string purpose, Rule[] rules, IEnumerable<int> values, Func<TMessage, int, TMessage> set) =>
        Sweep(name, purpose, rules, values.SelectMany(value => Enumerable.Repeat(value, Slot.Count)), set);

    /// <summary>The emulator's own stream in a scenario, given as the text of its file.</summary>
    protected Vector Session(string name, string purpose, Rule[] rules, string scenario, Rule? condition = null) =>
        new PacketScript<TMessage>(
            kit, new($"{kit.Name}/{name}", purpose, rules) { Condition = condition },
            ScenarioSteps.Play(kit, ScenarioReader.Parse(scenario, name))).Build();

    protected IEnumerable<TMessage> Ordinary(int count, int first = 0) => Enumerable.Range(first, count).Select(kit.Ordinary);

    /// <summary>Packets in which every field takes any specified value.</summary>
    protected IEnumerable<TMessage> Varied(string name, int packets)
    {
        var seed = SeedOf(name);
        return Enumerable.Range(0, packets).Select(index => kit.Arbitrary(index, seed));
    }

    protected IEnumerable<Step<TMessage>> Sent(int count, int first = 0) => Ordinary(count, first).Select(kit.Send);

    protected SeededRandom RandomFor(string name) => new(0, $"{kit.Name}/{name}");

    protected long SeedOf(string name) => (long)RandomFor(name).NextBits();
}
