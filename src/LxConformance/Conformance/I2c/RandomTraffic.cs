using LxConformance.Conformance.Vectors;
using LxConformance.I2c;
using LxConformance.I2c.Model;
using LxConformance.Signals;

namespace LxConformance.Conformance.I2c;

/// <summary>Transactions of every format on a bus of any mode. Each has its own seed, so any can be left out.</summary>
internal sealed record RandomTraffic(string Id, long Seed, int[] Transactions) : IVectorRecipe
{
    public RandomTraffic(string id, long seed)
        : this(id, seed, [.. Enumerable.Range(0, 24)])
    {
    }

    public Vector Build()
    {
        var random = new SeededRandom(Seed, "i2c bus");
        var bus = new BusSettings
        {
            SclHertz = SpeedMode.All[random.Below(SpeedMode.All.Count)].MostHertz,
            Stretch = random.Below(3) * 4 * Picoseconds.Microsecond,
        };
        var targets = Enumerable.Range(0, 6)
            .Select(index => index < 4 ? new Address(0x08 + random.Below(0x70)) : new(random.Below(0x400), TenBit: true))
            .Distinct().ToArray();
        var script = new TraceScript(targets, bus);
        foreach (var transaction in Transactions)
        {
            Play(script, targets, new(Seed, $"i2c transaction {transaction}"));
        }

        return script.Trace().ToVector(Id, $"Random transactions in {bus.Mode.Title} mode.", I2cRules.Event);
    }

    public IEnumerable<IVectorRecipe> Simpler() => Transactions.Length == 1
        ? []
        : Transactions.Select(only => this with { Transactions = [only] })
            .Concat(Transactions.Select(dropped => this with { Transactions = [.. Transactions.Except([dropped])] }));

    private static void Play(TraceScript script, Address[] targets, SeededRandom random)
    {
        for (var messages = 1 + random.Below(3); messages > 0; messages--)
        {
            var target = targets[random.Below(targets.Length)];
            var data = new byte[1 + random.Below(6)];
            foreach (ref var value in data.AsSpan())
            {
                value = (byte)random.Below(256);
            }

            switch (random.Below(6))
            {
                case 0:
                    script.Refuse(target);
                    break;
                case 1:
                    script.Write(target, data[1..]).Send(data[0], acknowledged: false);
                    break;
                case 2 or 3:
                    script.Write(target, data);
                    break;
                case var _ when target.TenBit:
                    script.Write(target).Read(target, data);
                    break;
                default:
                    script.Read(target, data);
                    break;
            }
        }

        script.Stop();
    }
}
