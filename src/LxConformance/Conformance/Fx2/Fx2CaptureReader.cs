using LxConformance.Protocol.Framing;
using LxConformance.Protocol.Fx2;

namespace LxConformance.Conformance.Fx2;

/// <summary>Reads a captured packet back into the message that it stands for.</summary>
internal static class Fx2CaptureReader
{
    public static Fx2Message? Read(byte[] bytes)
    {
        var packet = new Fx2Packet(bytes);
        var slot = packet.CyclicData;

        // Whether CH3 may use bit 15 is not specified, so such a packet cannot be required.
        return packet.Mode > Fx2Mode.Charging || (packet.Mode == Fx2Mode.Measuring && packet.Ch3 > Fx2Layout.SampleMax) ? null : new()
        {
            Mode = packet.Mode,
            Pc = packet.Pc,
            Ch1Attached = packet.Ch1Attached,
            Ch2Attached = packet.Ch2Attached,
            RefAttached = packet.RefAttached,
            StandbyLeftS = packet.StandbyLeftS,
            ChargeMin = packet.ChargeMin,
            ChargeDone = packet.ChargeDone,
            Beat = packet.Beat,
            Worn = packet.Worn,
            EarOk = packet.EarOk,
            BatteryLow = packet.BatteryLow,
            PpgNormal = packet.PpgNormal,
            SpectrumStart = packet.SpectrumStart,
            Bpm = packet.Bpm,
            Eeg1 = packet.Eeg1,
            Eeg2 = packet.Eeg2,
            Spectrum = packet.Ch3,
            Ppg = packet.Ppg,
            Sdppg = packet.Sdppg,
            IntervalMs = packet.IntervalMs,
            CyclicType = (byte)packet.CyclicType,

            // PC picks one of these, so each can take the packet's PCD.
            BatteryPct = packet.Mode == Fx2Mode.Standby ? packet.StandbyBatteryPct : slot,
            Saturation1 = slot,
            Saturation2 = slot,
            FirmwareRevision = slot,
            System = SystemSlots.All(slot),
        };
    }
}
