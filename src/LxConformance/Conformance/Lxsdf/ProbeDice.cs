using LxConformance.Signals;

namespace LxConformance.Conformance.Lxsdf;

/// <summary>
/// Draws the values of a probe stream. Each field has a sequence of its own. Values come from small pools, so that they recur among
/// other neighbours: a column that is made from one field then repeats with it, and a mean or a filter does not.
/// </summary>
/// <param name="probe">The probe's number.</param>
/// <param name="alwaysChanges">No slow value stays the same for two rounds or beats.</param>
internal sealed class ProbeDice(int probe, bool alwaysChanges)
{
    private const int PoolSize = 12;

    // Often enough to tell "when it changes" from "once a cycle" and from "every packet".
    private const double SlowValueStays = 0.3;
    private const double SamplesStay = 0.02;

    private readonly SeededRandom random = new(probe, "probe");
    private readonly Dictionary<string, int> lastDrawn = [];
    private readonly HashSet<string> flagsSeen = [];
    private bool lastWasBeat;

    public bool RepeatsSamples() => random.Chance(SamplesStay);

    /// <summary>One packet in four, and never two running.</summary>
    public bool Beat() => lastWasBeat = !lastWasBeat && Flag("beat", 1.0 / 3);

    /// <summary>Its first state differs between the first two probes, which shows up a flag that is read once and kept.</summary>
    public bool Flag(string name, double chance = 0.5) => flagsSeen.Add(name) && probe < 2 ? probe == 0 : random.Chance(chance);

    /// <summary>A flag for a round.</summary>
    public bool SlowFlag(string name, bool last) => alwaysChanges ? !last : Flag(name);

    /// <summary>A value for every packet. Each PC has its own pool, so that a row for each cycle sees values recur too.</summary>
    public int Sample(string name, int pc, int least, int most) => FromPool(name, (pc * PoolSize) + random.Below(PoolSize), least, most);

    /// <summary>A value for a round or a beat.</summary>
    public int Slow(string name, int least, int most, int step = 1)
    {
        var isKnown = lastDrawn.TryGetValue(name, out var last);
        var stays = isKnown && !alwaysChanges && random.Chance(SlowValueStays);
        var value = last;
        while (!stays && (!isKnown || value == last))
        {
            value = step * FromPool(name, random.Below(PoolSize), (least + step - 1) / step, most / step);
            isKnown = true;
        }

        return lastDrawn[name] = value;
    }

    private static int FromPool(string name, int index, int least, int most) =>
        least + new SeededRandom(index, $"probe {name}").Below(most - least + 1);
}
