using LxConformance.Conformance.Vectors;

namespace LxConformance.Conformance.Lxsdf;

/// <summary>Framing with nothing damaged: reads that end anywhere, and bytes that are easy to mistake.</summary>
internal sealed class CleanStreamVectors<TMessage>(IPacketKit<TMessage> kit) : VectorBook<TMessage>(kit)
    where TMessage : struct
{
    private int Length => Kit.Format.Length;

    public override IEnumerable<Vector> Vectors()
    {
        // PC 1–8 keeps line ends out of this one, so that a failure here is not about them.
        yield return Plain("basic", "Eight ordinary packets in one read.", [FramingRules.Packet, FramingRules.Last],
            Ordinary(8, first: 1));

        yield return Chunked("chunks/single-bytes", "Every read returns one byte.", 4, Enumerable.Range(1, (4 * Length) - 1));
        yield return Chunked("chunks/every-split", "Each read ends one byte further into a packet than the last.", 8,
            Enumerable.Range(0, Length).Select(offset => (offset % 7 * Length) + offset + 1).Order());
        yield return Chunked("chunks/bursts", "Reads hold several packets and a part of one, as Bluetooth delivers them.", 8,
            [(3 * Length) + 7, (3 * Length) + 9, (6 * Length) + 1, (8 * Length) - 1]);

        yield return Filled("binary/line-ends", "Samples hold 0x0A and 0x0D, and PC passes 10 and 13.",
            [0x0a, 0x0d, 0x0d, 0x0a, 0x0a, 0x0d, 0x0d], first: 8);
        yield return Filled("binary/control-bytes", "Samples hold the bytes that terminals, C strings and text decoders act on.",
            [0x00, 0x03, 0x04, 0x08, 0x09, 0x0b, 0x0c, 0x11, 0x13, 0x1a, 0x1b, 0x1c, 0x20, 0x7f, 0x85, 0xa0, 0xc3, 0xef], first: 0);

        byte[] lookAlikes = [255, 254, 253, 254, 255, 255, 254, 254];
        yield return Under(FramingRules.Sync, "sync/look-alikes", "255, 254 and 253 in every byte that may hold them, the last included.",
            lookAlikes.Select((value, index) => Kit.SendFilled(Kit.Ordinary(index + 1), value)));
        yield return Plain("pc/wrap", "PC starts at 4, between the halves of a value, and wraps three times.", [FramingRules.Pc],
            Ordinary(100, first: 4));
    }

    private Vector Chunked(string name, string purpose, int packets, IEnumerable<int> ends) =>
        Under(FramingRules.Chunks, name, purpose, Sent(packets, first: 1)) with { ChunkEnds = [.. ends] };

    private Vector Filled(string name, string purpose, byte[] values, int first) =>
        Under(FramingRules.Binary, name, purpose, values.Select((value, index) => Kit.SendFilled(Kit.Ordinary(first + index), value)));
}
