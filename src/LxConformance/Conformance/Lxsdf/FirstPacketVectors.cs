using LxConformance.Conformance.Vectors;
using LxConformance.Protocol.Framing;

namespace LxConformance.Conformance.Lxsdf;

/// <summary>A first packet that misleads a decoder which measures the packet length once and keeps it.</summary>
internal sealed class FirstPacketVectors<TMessage>(IPacketKit<TMessage> kit) : VectorBook<TMessage>(kit)
    where TMessage : struct
{
    // Two bytes are one channel, so the wrong length is one that another LXSDF product could have.
    private const int ChannelBytes = 2;

    public override IEnumerable<Vector> Vectors()
    {
        yield return StartingWith("first-packet/short", "The first packet lacks its last channel.", packet => packet[..^ChannelBytes]);
        yield return StartingWith("first-packet/long", "Two bytes are added to the first packet.",
            packet => [.. packet[..^ChannelBytes], 0x11, 0x55, .. packet[^ChannelBytes..]]);
    }

    private Vector StartingWith(string name, string purpose, Func<byte[], byte[]> spoil)
    {
        var steps = Varied(name, 2 * Slot.Count).Select(Kit.Send).ToList();
        steps[0] = steps[0].Damaged(spoil(steps[0].Bytes));
        return Under(FramingRules.FirstPacket, name, purpose, steps);
    }
}
