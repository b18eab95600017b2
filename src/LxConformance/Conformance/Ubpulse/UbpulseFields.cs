using LxConformance.Conformance.Lxsdf;
using LxConformance.Conformance.Records;
using LxConformance.Protocol.Framing;
using LxConformance.Protocol.Ubpulse;

namespace LxConformance.Conformance.Ubpulse;

/// <summary>The fields of an ubpulse record.</summary>
internal static class UbpulseFields
{
    private const double Hundredth = 1 / UbpulseLayout.PerfusionScale;

    public static readonly FieldTable Table = new();

    public static readonly Field Pc = Table.Integer("pc", FramingRules.Pc, "PC", [4]);
    public static readonly Field Ppg = Table.Integer("ppg", UbpulseRules.Ppg, "the low 12 bits of channel 1", [7, 8]);
    public static readonly Field Beat = Table.Flag("beat", UbpulseRules.Beat, "PUD1 bit 6", [5]);
    public static readonly Field IntervalMs =
        Table.Integer("interval_ms", UbpulseRules.Interval, "PUD1 bits 2–0 are the high bits", [2, 5]);
    public static readonly Field Finger = Table.Flag("finger", UbpulseRules.Finger, "byte 3, bit 5", [3]);
    public static readonly Field AutoSetting =
        Table.Flag("auto_setting", UbpulseRules.AutoSetting, "byte 3, bit 4 is 0 while adjusting", [3]);
    public static readonly Field Stable = Table.Flag("stable", UbpulseRules.Stable, "byte 3, bit 3", [3]);
    public static readonly Field Crd = Table.Flag("crd", UbpulseRules.Crd, "byte 3, bit 6", [3]);

    public static readonly Field Bpm =
        Table.Cyclic(Table.Integer("bpm", UbpulseRules.Bpm, "PCD at PC 2", [4, 6], Pc), UbpulseLayout.BpmSlot);
    public static readonly Field BpmAvg =
        Table.Cyclic(Table.Integer("bpm_avg", UbpulseRules.BpmAvg, "PCD at PC 5", [4, 6], Pc), UbpulseLayout.BpmAvgSlot);
    public static readonly Field PerfusionPct = Table.Cyclic(
        Table.Scaled("perfusion_pct", UbpulseRules.Perfusion, "4 bits at PC 3, 8 at PC 4, / 100", [4, 6], Hundredth, Pc),
        UbpulseLayout.PerfusionHighSlot, UbpulseLayout.PerfusionLowSlot);
    public static readonly Field PerfusionAvgPct = Table.Cyclic(
        Table.Scaled("perfusion_avg_pct", UbpulseRules.PerfusionAvg, "4 bits at PC 6, 8 at PC 7, / 100", [4, 6], Hundredth, Pc),
        UbpulseLayout.PerfusionAvgHighSlot, UbpulseLayout.PerfusionAvgLowSlot);
    public static readonly Field LowPerfusion = Table.Cyclic(
        Table.Flag("low_perfusion", UbpulseRules.LowPerfusion, "PCD bit 7 at PC 3 is 0 when low", [4, 6], Pc),
        UbpulseLayout.PerfusionHighSlot);
    public static readonly Field LowPerfusionAvg = Table.Cyclic(
        Table.Flag("low_perfusion_avg", UbpulseRules.LowPerfusionAvg, "PCD bit 7 at PC 6 is 0 when low", [4, 6], Pc),
        UbpulseLayout.PerfusionAvgHighSlot);
    public static readonly Field HeartSound =
        Table.Cyclic(Table.Flag("heart_sound", UbpulseRules.HeartSound, "PCD bit 7 at PC 8", [4, 6], Pc), UbpulseLayout.HeartSoundSlot);
    public static readonly Field DeviceId =
        Table.Cyclic(Table.Integer("device_id", FramingRules.DeviceId, "PCD at PC 30", [4, 6], Pc), Slot.DeviceId);
    public static readonly Field Channels =
        Table.Cyclic(Table.Integer("channels", FramingRules.Geometry, "PCD at PC 28", [4, 6], Pc), Slot.Channels);
    public static readonly Field Samples =
        Table.Cyclic(Table.Integer("samples", FramingRules.Geometry, "PCD at PC 27", [4, 6], Pc), Slot.Samples);

    public static readonly Field BatteryPct =
        Table.Cyclic(Table.Integer("battery_pct", UbpulseRules.Battery, "PCD at PC 1", [4, 6], Pc), UbpulseLayout.BatterySlot);
    public static readonly Field BatteryLow = Table.Cyclic(
        Table.Flag("battery_low", UbpulseRules.BatteryLow, "PCD bit 7 at PC 0 is 1 when low", [4, 6], Pc),
        UbpulseLayout.PowerSlot);
    public static readonly Field OnBattery =
        Table.Cyclic(Table.Flag("on_battery", UbpulseRules.OnBattery, "PCD bit 1 at PC 0", [4, 6], Pc), UbpulseLayout.PowerSlot);

    public static readonly Field LostPackets = LossCount.Declare(Table);

    /// <summary>Judged on the 360 only.</summary>
    public static readonly FieldSet Power = FieldSet.Of(BatteryPct, BatteryLow, OnBattery);
}
