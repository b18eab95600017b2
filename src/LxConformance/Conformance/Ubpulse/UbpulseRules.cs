using LxConformance.Conformance.Rules;

namespace LxConformance.Conformance.Ubpulse;

/// <summary>What LXD23 V2, and the parts of T2 that the FX2 does not use, ask of a decoder.</summary>
internal static class UbpulseRules
{
    private const string Table1 = "LXD23, table 1";
    private const string Table2 = "LXD23, table 2";

    public static RuleList All { get; } = [];

    public static Rule Ppg { get; } =
        All.Must("UB-PPG", Table1, "ppg is channel 1: bits 3–0 of its high byte × 256 + its low byte, 0–4095, unsigned.");

    public static Rule PpgMask { get; } = All.Must("UB-PPG-MASK", "LXD23, PPG waveform",
        "Only bits 3–0 of channel 1's high byte belong to the sample. T2 lets that byte reach 253, so the rest is masked off. "
        + "This is stronger than FX2-15-BITS because no raw capture of an ubpulse shows the other bits to be 0.");

    public static Rule Beat { get; } = All.Must("UB-BEAT", Table1, "beat is bit 6 of PUD1.");

    public static Rule Interval { get; } = All.Must("UB-INTERVAL", Table1,
        "interval_ms is bits 2–0 of PUD1 × 256 + PUD0, in every packet. The beat flag in the same byte is not a part of it.");

    public static Rule Finger { get; } = All.Must("UB-FINGER", Table1, "finger is bit 5 of byte 3.");

    public static Rule AutoSetting { get; } = All.Must("UB-AUTO-SETTING", Table1, "auto_setting is true when bit 4 of byte 3 is 0.");

    public static Rule Stable { get; } = All.Must("UB-STABLE", Table1, "stable is bit 3 of byte 3.");

    public static Rule Crd { get; } =
        All.Must("T2-CRD", "LXE12, table 2 and CRD",
        "crd is bit 6 of byte 3. The device inverts it for each command that it receives.");

    public static Rule StatusBits { get; } = All.Must("UB-STATUS", "LXD23, table 1; decoder contract",
        "Each status bit stands alone. No combination of them makes a packet invalid, so a status byte is never compared whole.");

    public static Rule Bpm { get; } = All.Must("UB-BPM", Table2, "bpm is the PCD at PC 2, unsigned.");

    public static Rule BpmAvg { get; } = All.Must("UB-BPM-AVG", Table2, "bpm_avg is the PCD at PC 5, unsigned.");

    public static Rule Perfusion { get; } = All.Must("UB-PERFUSION", "LXD23, table 1 and perfusion index",
        "perfusion_pct is (bits 3–0 of the PCD at PC 3 × 256 + the PCD at PC 4) / 100. It changes at PC 4, when both halves are there.");

    public static Rule PerfusionAvg { get; } =
        All.Must("UB-PERFUSION-AVG", "LXD23, table 1 and perfusion index",
        "perfusion_avg_pct is made in the same way from PC 6 and 7.");

    public static Rule LowPerfusion { get; } =
        All.Must("UB-LOW-PERFUSION", Table1, "low_perfusion is true when bit 7 of the PCD at PC 3 is 0.");

    public static Rule LowPerfusionAvg { get; } =
        All.Must("UB-LOW-PERFUSION-AVG", Table1, "low_perfusion_avg is true when bit 7 of the PCD at PC 6 is 0.");

    public static Rule HeartSound { get; } = All.Must("UB-HEART-SOUND", "LXD23, tables 1 and 2",
        "heart_sound is bit 7 of the PCD at PC 8.");

    public static Rule Battery { get; } = All.Must("UB-BATTERY", "LXD23, tables 1 and 2",
        "On the 360, battery_pct is the PCD at PC 1: 0–100.");

    public static Rule BatteryLow { get; } = All.Must("UB-BATTERY-LOW", "LXD23, tables 1 and 2",
        "On the 360, battery_low is bit 7 of the PCD at PC 0. It is 1 when low, the opposite of the FX2's.");

    public static Rule OnBattery { get; } = All.Must("UB-POWER-SOURCE", "LXD23, tables 1 and 2",
        "On the 360, on_battery is bit 1 of the PCD at PC 0.");

    public static Rule Reserved { get; } = All.Must("UB-RESERVED", "LXD23, tables 1 and 2",
        "Bits that the tables do not assign change no field: PUD1 bits 5–3, and the other bits of slots 0, 3, 6 and 8.");

    public static Rule BeforeFirstBeat { get; } = All.Must("UB-NO-BEAT-YET", "LXD23, auto-setting; decoder contract",
        "Until the device has measured, the interval, rates and perfusion have no specified value, so none makes a packet invalid. "
        + "The emulator sends 0; a rate or interval of 0 may be left out.");

    public static Rule CommandFormat { get; } = All.Must("T2-COMMAND", "LXE12, table 1",
        "A command is three bytes whose top bits are 1, 0, 0, with nothing around them. Judged with --expect-commands.");

    public static Rule SoundCommand { get; } = All.Must("UB-SOUND-COMMAND", "LXD23, command layout",
        "128, 3, 1 switches the heart sound on, and 128, 3, 0 off. Judged with --expect-commands.");
}
