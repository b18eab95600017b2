using LxConformance.Conformance.Vectors;
using LxConformance.Protocol.Framing;

namespace LxConformance.Conformance.Lxsdf;

/// <summary>A stream that overflows any 16-bit count of packets.</summary>
internal static class LongRun
{
    // An odd number of rounds, so that a buffer which wraps at a power of two gives other values and not the same again.
    private const int Period = 31 * Slot.Count;
    private const int Periods = 67;
    private const long Seed = 65_536;

    public static Vector Generate<TMessage>(IPacketKit<TMessage> kit)
        where TMessage : struct
    {
        var purpose = $"{Period * Periods:N0} packets, four and a half minutes of a device: more than 16 bits can count.";
        var heading = new Vector($"{kit.Name}/long/run", purpose, [FramingRules.Long]) { Condition = FramingRules.Long };
        var period = Enumerable.Range(0, Period).Select(index => kit.Send(kit.Arbitrary(index, Seed))).ToList();
        byte[] bytes = [.. period.SelectMany(step => step.Bytes)];
        var stream = new byte[Periods * bytes.Length];
        for (var start = 0; start < stream.Length; start += bytes.Length)
        {
            bytes.CopyTo(stream, start);
        }

        return heading with
        {
            IsGenerated = true,
            Bytes = stream,
            LazyExpected = new(() => Repeat(new PacketScript<TMessage>(kit, heading, [.. period, .. period]).Build(), kit.Format)),
        };
    }

    // Nothing is held yet in the first period. All later ones are like the second, and share its expectations.
    private static List<ExpectedRecord> Repeat(Vector twoPeriods, FrameFormat format) =>
    [
        .. from index in Enumerable.Range(0, Period * Periods)
           let like = twoPeriods.Expected[index < Period ? index : Period + (index % Period)]
           select new ExpectedRecord(index * format.Length, like.Values),
    ];
}
