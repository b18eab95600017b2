using LxConformance.Conformance.Lxsdf;
using LxConformance.Conformance.Records;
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

    public static readonly Field Bpm = Table.Integer("bpm", UbpulseRules.Bpm, "PCD at PC 2", [4, 6], Pc);
    public static readonly Field BpmAvg = Table.Integer("bpm_avg", UbpulseRules.BpmAvg, "PCD at PC 5", [4, 6], Pc);
    public static readonly Field PerfusionPct =
        Table.Scaled("perfusion_pct", UbpulseRules.Perfusion, "4 bits at PC 3, 8 at PC 4, / 100", [4, 6], Hundredth, Pc);
    public static readonly Field PerfusionAvgPct =
        Table.Scaled("perfusion_avg_pct", UbpulseRules.PerfusionAvg, "4 bits at PC 6, 8 at PC 7, / 100", [4, 6], Hundredth, Pc);
    public static readonly Field LowPerfusion =
        Table.Flag("low_perfusion", UbpulseRules.LowPerfusion, "PCD bit 7 at PC 3 is 0 when low", [4, 6], Pc);
    public static readonly Field LowPerfusionAvg =
        Table.Flag("low_perfusion_avg", UbpulseRules.LowPerfusionAvg, "PCD bit 7 at PC 6 is 0 when low", [4, 6], Pc);
    public static readonly Field HeartSound = Table.Flag("heart_sound", UbpulseRules.HeartSound, "PCD bit 7 at PC 8", [4, 6], Pc);
    public static readonly Field DeviceId = Table.Integer("device_id", FramingRules.DeviceId, "PCD at PC 30", [4, 6], Pc);
    public static readonly Field Channels = Table.Integer("channels", FramingRules.Geometry, "PCD at PC 28", [4, 6], Pc);
    public static readonly Field Samples = Table.Integer("samples", FramingRules.Geometry, "PCD at PC 27", [4, 6], Pc);

    public static readonly Field BatteryPct = Table.Integer("battery_pct", UbpulseRules.Battery, "PCD at PC 1", [4, 6], Pc);
    public static readonly Field BatteryLow =
        Table.Flag("battery_low", UbpulseRules.BatteryLow, "PCD bit 7 at PC 0 is 1 when low", [4, 6], Pc);
    public static readonly Field OnBattery = Table.Flag("on_battery", UbpulseRules.OnBattery, "PCD bit 1 at PC 0", [4, 6], Pc);

    /// <summary>Judged on the 360 only.</summary>
    public static readonly FieldSet Power = FieldSet.Of(BatteryPct, BatteryLow, OnBattery);
}
