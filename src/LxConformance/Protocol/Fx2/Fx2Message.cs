using LxConformance.Protocol.Framing;

namespace LxConformance.Protocol.Fx2;

/// <summary>What an FX2 means to send in one packet. Only the members of its mode reach the wire.</summary>
internal record struct Fx2Message
{
    public Fx2Mode Mode;
    public int Pc;
    public bool Ch1Attached;
    public bool Ch2Attached;
    public bool RefAttached;

    public int StandbyLeftS;
    public int ChargeMin;
    public bool ChargeDone;

    /// <summary>In every standby packet, and in slot 1 while measuring.</summary>
    public int BatteryPct;

    public bool Beat;
    public bool Worn;
    public bool EarOk;
    public bool BatteryLow;
    public bool PpgNormal;
    public bool SpectrumStart;
    public int Bpm;
    public int Eeg1;
    public int Eeg2;

    /// <summary>CH3: ten times the power of the bin that is due.</summary>
    public int Spectrum;

    public int Ppg;
    public int Sdppg;
    public int IntervalMs;

    public byte Saturation1;
    public byte Saturation2;
    public byte FirmwareRevision;
    public SystemSlots System;

    // The specification leaves these three at 0 or open; real units do not.
    public byte CyclicType;
    public byte ReservedBits;
    public byte UnassignedSlot;

    /// <summary>A standby packet with the constants of LXD141, table 1.</summary>
    public static Fx2Message Initial { get; } = new()
    {
        FirmwareRevision = 10,
        System = SystemSlots.Of(DeviceModel.Fx2, SystemSlots.BluetoothSpp) with { FirmwareInfo2 = 25 },
    };
}
