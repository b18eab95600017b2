using LxConformance.Conformance.Lxsdf;
using LxConformance.Conformance.Vectors;
using LxConformance.Protocol;
using LxConformance.Protocol.Framing;
using LxConformance.Protocol.Ubpulse;
using static LxConformance.Protocol.Ubpulse.UbpulseLayout;

namespace LxConformance.Conformance.Ubpulse;

/// <summary>Every field at its extremes and with each bit alone.</summary>
internal sealed class UbpulseFieldVectors() : VectorBook<UbpulseMessage>(UbpulseKit.Instance)
{
    private const string Bits = "at each bit alone and at both extremes.";

    public override IEnumerable<Vector> Vectors() => [.. EveryPacket(), .. Slots(), .. Models()];

    private IEnumerable<Vector> EveryPacket()
    {
        yield return Under(UbpulseRules.StatusBits, "status/among-ordinary",
            "Every combination of the four status bits, with all else calm.",
            Ordinary(16).Select((message, bits) => Kit.Send(WithStatus(message, bits))));
        yield return Sweep("status/every-combination", "Every combination of the four status bits and the beat.",
            [UbpulseRules.Finger, UbpulseRules.AutoSetting, UbpulseRules.Stable, UbpulseRules.Crd, UbpulseRules.Beat],
            Enumerable.Range(0, 32), (message, bits) => WithStatus(message, bits) with { Beat = Bit(bits, 4) });

        yield return Sweep("ppg/bits", $"ppg {Bits}", [UbpulseRules.Ppg],
            [.. EachBit(0, SampleMax), SampleCentre - 1, SampleCentre + 1, 255], (message, value) => message with { Ppg = value });
        yield return Plain("ppg/every-byte", "Every value from 0 to 255 in the low bytes of ppg and interval_ms.",
            [UbpulseRules.Ppg, FramingRules.Binary],
            Ordinary(256).Select((message, value) => Kit.SendFilled(message, (byte)value).Message with { UnassignedSlot = 0 }));
        yield return Plain("ppg/flat", "A flat signal: for 40 packets, only PC and PCD change.", [FramingRules.Packet],
            Enumerable.Range(0, 40).Select(index => Kit.Ordinary(0) with { Pc = index % Slot.Count, Ppg = 0 }));

        yield return Interval("interval/longest", "2000 ms, which needs all three high bits.", [LongestIntervalMs]);
        yield return Interval("interval/shortest", "240 ms, which needs none of the high bits.", [ShortestIntervalMs]);
        yield return Interval("interval/bits", $"interval_ms {Bits}", EachBit(ShortestIntervalMs, LongestIntervalMs));
        yield return Interval("interval/high-bits", "Each value of the three high bits.",
            [.. Enumerable.Range(1, 7).Select(high => (high << 8) | 100)]);
    }

    private IEnumerable<Vector> Slots()
    {
        var rates = EachBit(SlowestBpm, FastestBpm);
        yield return SweepSlots("rate/bits", $"bpm and bpm_avg, never equal, {Bits}", [UbpulseRules.Bpm, UbpulseRules.BpmAvg],
            Enumerable.Range(0, rates.Length), (message, index) =>
                message with { Bpm = rates[index], BpmAvg = rates[(index + 3) % rates.Length] });

        var perfusions = EachBit(0, PerfusionMax);
        yield return SweepSlots("perfusion/bits", $"Both perfusion values, never equal, {Bits}",
            [UbpulseRules.Perfusion, UbpulseRules.PerfusionAvg],
            Enumerable.Range(0, perfusions.Length), (message, index) => message with
            {
                PerfusionHundredths = perfusions[index],
                PerfusionAvgHundredths = perfusions[(index + 5) % perfusions.Length],
            });
        yield return SweepSlots("perfusion/carry", "From 2.55 to 2.56 and back, where halves of two values would give 5.11 or 0.",
            [UbpulseRules.Perfusion, UbpulseRules.PerfusionAvg], [255, 256, 255],
            (message, value) => message with { PerfusionHundredths = value, PerfusionAvgHundredths = 511 - value });
        yield return SweepSlots("slots/flags", "Every combination of the two low-perfusion flags and the heart sound.",
            [UbpulseRules.LowPerfusion, UbpulseRules.LowPerfusionAvg, UbpulseRules.HeartSound], Enumerable.Range(0, 8),
            (message, bits) => message with { LowPerfusion = Bit(bits, 0), LowPerfusionAvg = Bit(bits, 1), HeartSound = Bit(bits, 2) });
    }

    private IEnumerable<Vector> Models()
    {
        var levels = SweepSlots("battery/bits", $"battery_pct {Bits}", [UbpulseRules.Battery],
            [50, .. EachBit(0, 100)], (message, value) => message with { BatteryPct = value });
        yield return levels with { Devices = [DeviceModel.Ubpulse360.Name] };

        var states = SweepSlots("battery/power-state", "Every combination of the warning and the power source.",
            [UbpulseRules.BatteryLow, UbpulseRules.OnBattery],
            [2, 0, 1, 2, 3, 0], (message, bits) => message with { BatteryLow = Bit(bits, 0), OnBattery = Bit(bits, 1) });
        yield return states with { Devices = [DeviceModel.Ubpulse360.Name] };

        foreach (var model in DeviceModel.All.Where(model => model.Family == Kit.Name))
        {
            var rounds = Plain($"models/{model.Name}", $"Two rounds of the slots from an {model.Name}.", [FramingRules.DeviceId],
                Ordinary(2 * Slot.Count).Select(message => message with { System = UbpulseMessage.Initial(model).System }));
            yield return rounds with { Devices = [model.Name] };
        }
    }

    // Each value without a beat and then with one, since the flag shares its byte.
    private Vector Interval(string name, string purpose, int[] values) => Sweep(name, purpose, [UbpulseRules.Interval],
        Enumerable.Range(0, 2 * values.Length),
        (message, index) => message with { IntervalMs = values[index / 2], Beat = index % 2 == 1 });

    private static UbpulseMessage WithStatus(UbpulseMessage message, int bits) =>
        message with { Finger = !Bit(bits, 2), AutoSetting = Bit(bits, 1), Stable = !Bit(bits, 0), Crd = Bit(bits, 3) };
}
