using LxConformance.Conformance.Lxsdf;
using LxConformance.Conformance.Vectors;
using LxConformance.Protocol.Fx2;
using static LxConformance.Protocol.Fx2.Fx2Layout;

namespace LxConformance.Conformance.Fx2;

/// <summary>Every measuring field at its extremes and with each bit alone.</summary>
internal sealed class Fx2FieldVectors() : VectorBook<Fx2Message>(Fx2Kit.Instance)
{
    private const string Bits = "at each bit alone and at both extremes.";

    private static readonly int[] SampleValues = [.. EachBit(0, SampleMax), SampleCentre - 1, SampleCentre + 1, 255, SampleMax - 255];

    public override IEnumerable<Vector> Vectors() => [.. Flags(), .. Numbers(), .. Slots()];

    private IEnumerable<Vector> Flags()
    {
        yield return Under(Fx2Rules.StatusBits, "status/among-ordinary", "Every combination of the five status bits, with all else calm.",
            Ordinary(32).Select((message, bits) => Kit.Send(WithStatus(message, bits))));

        yield return Sweep("status/every-combination", "Every combination of the five status bits with every one of the electrodes.",
            [Fx2Rules.Beat, Fx2Rules.Worn, Fx2Rules.Ear, Fx2Rules.BatteryLow, Fx2Rules.PpgNormal, Fx2Rules.Electrodes],
            Enumerable.Range(0, 256), (message, bits) => WithElectrodes(WithStatus(message, bits >> 3), bits));

        yield return Sweep("electrodes/every-mode", "Every combination of electrodes in each mode.", [Fx2Rules.Electrodes],
            Enumerable.Range(0, 24), (message, bits) => WithElectrodes(message, bits) with { Mode = (Fx2Mode)(bits >> 3) });
    }

    private IEnumerable<Vector> Numbers()
    {
        yield return Sweep("bpm/every-value", "bpm at every value from 30 to 240.", [Fx2Rules.Bpm],
            Enumerable.Range(SlowestBpm, FastestBpm - SlowestBpm + 1), (message, value) => message with { Bpm = value });
        yield return Sweep("eeg/left", $"eeg1 {Bits}", [Fx2Rules.Eeg], SampleValues, (message, value) => message with { Eeg1 = value });
        yield return Sweep("eeg/right", $"eeg2 {Bits}", [Fx2Rules.Eeg], SampleValues, (message, value) => message with { Eeg2 = value });
        yield return Sweep("eeg/microvolts", "Both channels at 0 V, one step to each side, and full scale.", [Fx2Rules.Microvolts],
            [SampleMax, 0, SampleCentre, SampleCentre + 1, SampleCentre - 1], (message, value) =>
                message with { Eeg1 = value, Eeg2 = SampleMax - value });
        yield return Sweep("ppg/bits", $"ppg {Bits}", [Fx2Rules.Ppg], SampleValues, (message, value) => message with { Ppg = value });
        yield return Sweep("sdppg/bits", $"sdppg {Bits}", [Fx2Rules.Sdppg], SampleValues,
            (message, value) => message with { Sdppg = value });
        yield return Sweep("interval/bits", $"interval_ms {Bits}", [Fx2Rules.Interval],
            EachBit(ShortestIntervalMs, LongestIntervalMs), (message, value) => message with { IntervalMs = value });

        yield return Plain("samples/every-byte", "Every value from 0 to 255 in every channel's low byte.",
            [Fx2Rules.Eeg, FramingRules.Binary],
            Ordinary(256).Select((message, value) => Kit.SendFilled(message, (byte)value).Message with { UnassignedSlot = 0 }));
        yield return Plain("samples/flat", "A flat signal: for 40 packets, only PC and PCD change.", [FramingRules.Packet],
            Enumerable.Range(0, 40).Select(
                index => Kit.Ordinary(0) with { Pc = index % 32, Eeg1 = 0, Eeg2 = 0, Spectrum = 0, Ppg = 0, Sdppg = 0 }));
    }

    private IEnumerable<Vector> Slots()
    {
        yield return SweepSlots("battery/measuring", "Slot 1 at levels that between them set and clear every bit.", [Fx2Rules.Battery],
            [100, 0, 5, 10, 80, 40, 95], (message, value) => message with { BatteryPct = value });
        yield return SweepSlots("saturation/bits", $"Both saturation slots {Bits}", [Fx2Rules.Saturation],
            EachBit(0, byte.MaxValue), (message, value) => message with { Saturation1 = (byte)value, Saturation2 = (byte)~value });
        yield return SweepSlots("firmware/bits", "Other firmware IDs and revisions, that between them set and clear every bit.",
            [Fx2Rules.Firmware],
            [12, 0b1010_1010, 0b0101_0101, 255], (message, value) => message with
            {
                FirmwareRevision = (byte)value,
                System = message.System with { FirmwareInfo2 = (byte)~value },
            });
        yield return SweepSlots("com-path/every-value", "Slot 26 names each of the four paths.", [Fx2Rules.ComPath],
            [2, 0, 1, 3], (message, value) => message with { System = message.System with { ComPath = (byte)value } });
    }

    private static Fx2Message WithStatus(Fx2Message message, int bits) =>
        message with
        {
            Beat = Bit(bits, 4),
            Worn = !Bit(bits, 3),
            EarOk = !Bit(bits, 2),
            BatteryLow = Bit(bits, 1),
            PpgNormal = !Bit(bits, 0),
        };

    private static Fx2Message WithElectrodes(Fx2Message message, int bits) =>
        message with { Ch1Attached = Bit(bits, 2), Ch2Attached = Bit(bits, 1), RefAttached = Bit(bits, 0) };
}
