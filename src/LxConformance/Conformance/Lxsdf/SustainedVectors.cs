using LxConformance.Conformance.Vectors;
using LxConformance.Protocol.Framing;

namespace LxConformance.Conformance.Lxsdf;

/// <summary>
/// The framing conditions again, over many rounds with beats and changing values. The short vectors show nothing of a program
/// that prints one row a cycle, a beat or a batch.
/// </summary>
internal sealed class SustainedVectors<TMessage>(IPacketKit<TMessage> kit) : VectorBook<TMessage>(kit)
    where TMessage : struct
{
    // More than a batch of one second, after the two rounds in which the condition is met.
    private const int Packets = 10 * Slot.Count;

    // A block starts before the reads are cut, or after the damage.
    private const int EarlyBlock = 20;
    private const int LateBlock = 70;

    private int Length => Kit.Format.Length;

    public override IEnumerable<Vector> Vectors()
    {
        yield return SplitRound("chunks/every-slot", "A read ends inside each packet of the second round.", packet => 2 + (packet % 9));
        yield return SplitRound("chunks/every-sync", "A read ends inside each sync of the second round.", _ => 1);

        var late = Steps("start/then-cycles");
        late[0] = late[0].Damaged(late[0].Bytes[7..]);
        yield return Under(FramingRules.Start, "start/then-cycles", "The stream starts inside a packet, and goes on for ten rounds.", late);

        var endingIn255 = Messages("sync/255-then-cycles", LateBlock)
            .Select(message => Kit.SendFilled(message, FrameFormat.Sync0)).ToList();
        endingIn255[0] = endingIn255[0].Damaged(endingIn255[0].Bytes[7..]);
        yield return Under(FramingRules.Overlap, "sync/255-then-cycles", "A late start, and ten rounds of packets that end in 255.",
            endingIn255);

        var damaged = Steps("damage/then-cycles");
        damaged[Slot.Count + 12] = damaged[Slot.Count + 12].Damaged(damaged[Slot.Count + 12].Bytes[..^3]);
        yield return Under(FramingRules.Resync, "damage/then-cycles", "One packet is cut short, and eight whole rounds follow.", damaged);

        // Three is prime to 32, so noise follows each slot in turn.
        yield return Under(FramingRules.Resync, "noise/after-every-slot", "A byte of noise follows every third packet for ten rounds.",
            Steps("noise/after-every-slot").SelectMany<Step<TMessage>, Step<TMessage>>((step, index) =>
                index % 3 == 0 ? [step, Step<TMessage>.Noise(0x55)] : [step]));
    }

    private List<Step<TMessage>> Steps(string name, int blockStart = LateBlock) => [.. Messages(name, blockStart).Select(Kit.Send)];

    private IEnumerable<TMessage> Messages(string name, int blockStart) =>
        Varied(name, Packets).Select((message, index) => index == blockStart ? Kit.StartingABlock(message) : message);

    private Vector SplitRound(string name, string purpose, Func<int, int> place) =>
        Under(FramingRules.Chunks, name, purpose, Steps(name, EarlyBlock)) with
        {
            ChunkEnds = [.. Enumerable.Range(Slot.Count, Slot.Count).Select(packet => (packet * Length) + place(packet))],
        };
}
