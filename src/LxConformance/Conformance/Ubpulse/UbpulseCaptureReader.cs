using LxConformance.Protocol.Framing;
using LxConformance.Protocol.Ubpulse;
using static LxConformance.Protocol.Ubpulse.UbpulseLayout;

namespace LxConformance.Conformance.Ubpulse;

/// <summary>Reads captured packets, in order, back into the messages that they stand for.</summary>
internal sealed class UbpulseCaptureReader
{
    private byte previousSlot;
    private byte deviceId;

    public UbpulseMessage? Read(byte[] bytes)
    {
        var packet = new UbpulsePacket(bytes);
        var slot = packet.CyclicData;
        var perfusion = ((previousSlot & PerfusionHighBits) << 8) | slot;
        previousSlot = slot;
        deviceId = packet is { Pc: Slot.DeviceId, CyclicType: 0 } ? slot : deviceId;
        return new()
        {
            Pc = packet.Pc,
            Ppg = packet.Ppg,
            Beat = packet.Beat,
            IntervalMs = packet.IntervalMs,
            Finger = packet.Finger,
            AutoSetting = packet.AutoSetting,
            Stable = packet.Stable,
            Crd = packet.Crd,
            CyclicType = (byte)packet.CyclicType,

            // PC picks one of these, so each can take the packet's PCD.
            Bpm = slot,
            BpmAvg = slot,
            PerfusionHundredths = perfusion,
            PerfusionAvgHundredths = perfusion,
            LowPerfusion = (slot & PerfusionOkBit) == 0,
            LowPerfusionAvg = (slot & PerfusionOkBit) == 0,
            HeartSound = (slot & HeartSoundBit) != 0,
            BatteryPct = slot,
            BatteryLow = (slot & BatteryLowBit) != 0,
            OnBattery = (slot & OnBatteryBit) != 0,
            System = SystemSlots.All(slot) with { DeviceId = deviceId },
        };
    }
}
