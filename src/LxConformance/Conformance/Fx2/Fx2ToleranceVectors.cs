using LxConformance.Conformance.Lxsdf;
using LxConformance.Conformance.Vectors;
using LxConformance.Protocol.Framing;
using LxConformance.Protocol.Fx2;
using static LxConformance.Protocol.Fx2.Fx2Layout;

namespace LxConformance.Conformance.Fx2;

/// <summary>Bits with no meaning, and what a real unit sends against its specification.</summary>
internal sealed class Fx2ToleranceVectors() : VectorBook<Fx2Message>(Fx2Kit.Instance)
{
    public override IEnumerable<Vector> Vectors() => [.. SpareBits(), .. Observed(), NonStream()];

    private IEnumerable<Vector> SpareBits()
    {
        yield return Under(Fx2Rules.Reserved, "reserved/status", "PUD0 bits 3 and 1 are set, alone and together, under any status.",
            Varied("reserved/status", 48)
                .Select((message, index) => Kit.Send(message with { ReservedBits = new byte[] { 2, 8, ReservedBits }[index % 3] })));
        yield return Under(Fx2Rules.Reserved, "reserved/byte-7", "CRD and the bit above it are set, under any electrodes.",
            Varied("reserved/byte-7", 24).Select((message, index) => Kit.Send(message).WithSpareBits(FlagsIndex, (1 + (index % 3)) << 6)));
        yield return Under(Fx2Rules.Reserved, "reserved/charging", "While charging, each of PUD1's bits 7–1 is set.",
            Ordinary(14).Select((message, index) => Kit.Send(message with { Mode = Fx2Mode.Charging, ChargeDone = index % 2 == 1 })
                .WithSpareBits(FrameFormat.Pud1Index, 2 << (index / 2))));

        int[] channels = [Eeg1Index, Eeg2Index, PpgIndex, SdppgIndex];
        yield return Under(Fx2Rules.TopBit, "reserved/sample-top-bit", "Bit 7 of each sample's high byte is set.",
            Sent(8, first: 1).Select((step, index) => index % 2 == 0 ? step : step.WithSpareBits(channels[index / 2], 0x80)));
    }

    private IEnumerable<Vector> Observed()
    {
        yield return Under(Fx2Rules.BeforeFirstBeat, "observed/no-beat-yet", "PUD1 is 255 and CH6 is 0 until the first beat.",
            Ordinary(16).Select((message, index) =>
                Kit.Send(index < 10 ? BeforeFirstBeat(message) : message with { Beat = index == 10 })));
        yield return Under(Fx2Rules.BeforeFirstBeat, "observed/all-quirks",
            "All that one real unit did at once: no beat yet, PCDT 6, a reserved bit, filled slots, and a marker off PC 0.",
            Ordinary(48, first: 3).Select((message, index) => Kit.Send(BeforeFirstBeat(message) with
            {
                PpgNormal = false,
                Spectrum = 0,
                SpectrumStart = index == 28,
                CyclicType = ObservedCyclicType,
                ReservedBits = ObservedReservedBits,
                UnassignedSlot = (byte)(100 + index),
            })));

        var steps = Ordinary(10, first: 16)
            .Select(message => Kit.Send(BeforeFirstBeat(message) with { Saturation1 = FrameFormat.Sync1 })).ToList();
        var falseSync = Under(Fx2Rules.BeforeFirstBeat, "observed/false-sync",
            "PUD1 255 meets a saturation of 254, which makes a sync inside a packet.", steps);

        // The script has allowed two records of anything there. Either way of reading it may also cost the next packet.
        var rows = falseSync.Expected.Select(row => row.Rule == FramingRules.ResyncFirst
            ? ExpectedRecord.Anything(row.Offset)
            : row).ToList();
        var at = Saturation1Slot - 16;
        rows[at] = Kit.Expect().Receive(steps[at].Message, rows[at].Offset) with { Rule = Fx2Rules.FalseSync };
        yield return falseSync with { Expected = rows, Rules = [Fx2Rules.BeforeFirstBeat, Fx2Rules.FalseSync] };
    }

    private Vector NonStream()
    {
        (byte Ppd, int Length)[] packets = [(32, 8), (64, 6), (128, 20), (48, 33), (254, 12), (16, 41)];
        return Under(Fx2Rules.NonStream, "non-stream/between", "Non-stream packets of several lengths come between stream packets.",
            [.. packets.SelectMany((packet, index) =>
                Sent(5, 5 * index).Append(Step<Fx2Message>.Noise(Bytes(packet.Ppd, packet.Length)))), .. Sent(5, 30)]);

        // PBS is the last index less one (LXE10, PBS).
        static byte[] Bytes(byte ppd, int length) =>
            [.. FrameFormat.Sync, ppd, (byte)(length - 2), .. Enumerable.Range(1, length - 4).Select(value => (byte)value)];
    }

    private static Fx2Message BeforeFirstBeat(Fx2Message message) => message with { Bpm = ObservedBpmBeforeFirstBeat, IntervalMs = 0 };
}
