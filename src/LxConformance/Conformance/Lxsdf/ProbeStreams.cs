using LxConformance.Conformance.Vectors;
using LxConformance.Protocol.Framing;

namespace LxConformance.Conformance.Lxsdf;

/// <summary>What a probe stream is to hold.</summary>
/// <param name="FirstPc">Never 0, so that a program's own count is not taken for PC.</param>
/// <param name="Packets">Its length. The lengths are primes, so that no two selections print as many rows in every probe.</param>
/// <param name="VisitsEveryMode">It ends with stretches of the device's other modes, if it has any.</param>
internal readonly record struct ProbePlan(int FirstPc, int Packets, bool VisitsEveryMode = false);

/// <summary>
/// The streams from which init learns a program. All are legal, so that a fault of framing does not keep it from learning.
/// </summary>
internal static class ProbeStreams
{
    private static readonly ProbePlan[] Clean =
        [new(9, 331), new(14, 1061), new(21, 419, VisitsEveryMode: true), new(27, 263, VisitsEveryMode: true)];

    private static readonly ProbePlan Lossy = new(Slot.Count - 1, (Slot.Count + 8) * Slot.Count);

    public static List<Vector> Build<TMessage>(IPacketKit<TMessage> kit, Func<ProbePlan, ProbeDice, IEnumerable<TMessage>> session)
        where TMessage : struct
    {
        var probes = Clean.Select((plan, index) => Script(index, session(plan, new(index, alwaysChanges: false)).Select(kit.Send)));

        var steps = session(Lossy, new(Clean.Length, alwaysChanges: true)).Select(kit.Send)
            .Select((step, index) => IsLost(index) ? step.Lost() : step);
        return [.. probes, Script(Clean.Length, steps)];

        Vector Script(int index, IEnumerable<Step<TMessage>> steps) =>
            new PacketScript<TMessage>(kit, new($"{kit.Name}/probe/{index + 1}", "A probe stream.", []), [.. steps]).Build();
    }

    // Each PC is lost in a round of its own, which shows at which PC a program prints its one row a cycle. Then most of some
    // rounds is lost, which shows whether it goes by PC at all, or counts the packets.
    private static bool IsLost(int index) => (index / Slot.Count) switch
    {
        0 or Slot.Count + 1 or >= Slot.Count + 6 => false,
        <= Slot.Count => index % Slot.Count == (index / Slot.Count) - 1,
        _ => index % Slot.Count is >= 11 and < 30,
    };
}
