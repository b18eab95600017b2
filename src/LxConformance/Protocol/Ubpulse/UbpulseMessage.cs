using LxConformance.Protocol.Framing;

namespace LxConformance.Protocol.Ubpulse;

/// <summary>What an ubpulse means to send in one packet. A cyclic member reaches the wire only when PC names its slot.</summary>
/// <remarks>A perfusion value spans two packets, and must be the same in both messages.</remarks>
internal record struct UbpulseMessage
{
    public int Pc;
    public int Ppg;
    public bool Beat;
    public int IntervalMs;
    public bool Finger;
    public bool AutoSetting;
    public bool Stable;
    public bool Crd;

    public int Bpm;
    public int BpmAvg;
    public int PerfusionHundredths;
    public int PerfusionAvgHundredths;
    public bool LowPerfusion;
    public bool LowPerfusionAvg;
    public bool HeartSound;

    // The 360 only; the other models leave them at zero.
    public int BatteryPct;
    public bool BatteryLow;
    public bool OnBattery;

    public SystemSlots System;
    public byte CyclicType;
    public byte UnassignedSlot;

    /// <summary>An empty packet with the model's constants. The 320 has a UART, the others USB.</summary>
    public static UbpulseMessage Initial(DeviceModel model) =>
        new() { System = SystemSlots.Of(model, model == DeviceModel.Ubpulse320 ? SystemSlots.Uart : SystemSlots.UsbCdc) };
}
