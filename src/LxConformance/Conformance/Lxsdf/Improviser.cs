using System.Buffers;
using LxConformance.Conformance.Vectors;
using LxConformance.Links;
using LxConformance.Signals;

namespace LxConformance.Conformance.Lxsdf;

/// <summary>Sends a session over a link with seeded faults.</summary>
internal static class Improviser
{
    private const int MostChunks = 40;

    /// <summary>A random mix of faults and read boundaries, of which a third are clean.</summary>
    public static PacketScript<TMessage> Improvise<TMessage>(IPacketKit<TMessage> kit, string id, long seed, IEnumerable<TMessage> session)
        where TMessage : struct
    {
        var random = new SeededRandom(seed, "link");
        double Sometimes(double most) => random.Chance(0.5) ? random.Between(0, most) : 0;
        var faults = random.Chance(1.0 / 3) ? LinkFaults.None : new()
        {
            PacketLoss = Sometimes(0.03),
            ByteLoss = Sometimes(0.001),
            BitFlips = Sometimes(0.001),
            Noise = Sometimes(0.02),
        };

        var steps = Transmit(kit, session, faults, seed);
        var size = steps.Sum(step => step.Bytes.Length);
        var ends = Enumerable.Range(0, random.Chance(0.5) ? random.Below(MostChunks) : 0).Select(_ => 1 + random.Below(size - 1));
        var heading = new Vector(id, $"A random session, seed {seed}.", []) { ChunkEnds = [.. ends.Distinct().Order()] };
        return new(kit, heading, steps);
    }

    private static List<Step<TMessage>> Transmit<TMessage>(
        IPacketKit<TMessage> kit, IEnumerable<TMessage> session, LinkFaults faults, long seed)
        where TMessage : struct
    {
        var damager = new PacketDamager(seed);
        var arrived = new ArrayBufferWriter<byte>();
        var steps = new List<Step<TMessage>>();
        foreach (var sent in session.Select(kit.Send))
        {
            arrived.ResetWrittenCount();
            damager.Apply(faults, sent.Bytes, arrived);
            steps.AddRange(Step<TMessage>.Arrived(sent, arrived.WrittenSpan));
        }

        return steps;
    }
}
