using LxConformance.Conformance.Rules;

namespace LxConformance.Conformance.Fx2;

/// <summary>What LXD141 V4, and the parts of T2A that T2 lacks, ask of a decoder.</summary>
internal static class Fx2Rules
{
    private const string Table2 = "LXD141, table 2";
    private const string Table3 = "LXD141, table 3";
    private const string Status = "LXD141, status monitoring";
    private const string Spectrum = "LXD141, power spectrum";
    private const string Observed = "observed on a real FX2";

    public static RuleList All { get; } = [];

    public static Rule NonStream { get; } = All.Framing("T2A-NON-STREAM", "LXE10, packet for non-stream mode",
        "A packet with PPD 16–254 has another layout and length. The FX2 sends none; a decoder only has to find the next sync.");

    public static Rule Mode { get; } = All.Must("FX2-MODE", "LXD141, operating modes",
        "mode is PPD: 0 standby, 1 measuring, 2 charging. Packets of every mode give a record, and the mode says what their bytes mean.");

    public static Rule Electrodes { get; } = All.Must("FX2-ELECTRODES", "LXD141, tables 2 and 3",
        "ch1_attached, ch2_attached and ref_attached are bits 5, 4 and 3 of byte 7, in every mode.");

    public static Rule StandbyTime { get; } = All.Must("FX2-STANDBY-TIME", Table2, "In standby, standby_left_s is PUD0: 180 down to 0.");

    public static Rule Battery { get; } = All.Must("FX2-BATTERY", "LXD141, tables 2 and 3",
        "battery_pct is PUD1 in standby, and the PCD at PC 1 while measuring. While charging, no level is sent.");

    public static Rule ChargeTime { get; } = All.Must("FX2-CHARGE-TIME", Table2, "While charging, charge_min is PUD0.");

    public static Rule ChargeDone { get; } = All.Must("FX2-CHARGE-DONE", Table2,
        "While charging, charge_done is bit 0 of PUD1. That byte is not a battery level then, and may not be held as one.");

    public static Rule Beat { get; } = All.Must("FX2-BEAT", Status, "beat is bit 7 of PUD0.");

    public static Rule Worn { get; } = All.Must("FX2-WORN", Status, "worn is bit 6 of PUD0.");

    public static Rule Ear { get; } = All.Must("FX2-EAR", Status, "ear_ok is bit 5 of PUD0.");

    public static Rule BatteryLow { get; } = All.Must("FX2-BATTERY-LOW", Status, "battery_low is true when bit 4 of PUD0 is 0.");

    public static Rule PpgNormal { get; } = All.Must("FX2-PPG-NORMAL", Status, "ppg_normal is bit 2 of PUD0.");

    public static Rule Marker { get; } = All.Must("FX2-MARKER", Status, "spectrum_start is bit 0 of PUD0. It may fall on any PC.");

    public static Rule StatusBits { get; } = All.Must("FX2-STATUS", Status,
        "Each status bit stands alone. No combination of them makes a packet invalid, so a status byte is never compared whole.");

    public static Rule Bpm { get; } = All.Must("FX2-BPM", Table3, "While measuring, bpm is PUD1, unsigned: 30–240.");

    public static Rule Eeg { get; } = All.Must("FX2-EEG", "LXD141, EEG waveform",
        "eeg1 (left) and eeg2 (right) are CH1 and CH2: high byte × 256 + low byte, 0–32767, unsigned.");

    public static Rule Microvolts { get; } = All.Must("FX2-EEG-UV", "LXD141, EEG waveform",
        "eeg1_uv and eeg2_uv are (sample − 16384) × 0.03606. The samples are offset binary, not two's complement.");

    public static Rule Ppg { get; } = All.Must("FX2-PPG", "LXD141, PPG", "ppg is CH4: 0–32767, unsigned.");

    public static Rule Sdppg { get; } = All.Must("FX2-SDPPG", "LXD141, sdPPG", "sdppg is CH5: 0–32767, unsigned.");

    public static Rule Interval { get; } = All.Must("FX2-INTERVAL", "LXD141, peak interval",
        "interval_ms is CH6, already in milliseconds: 250–2000. It is in every measuring packet.");

    public static Rule SpectrumIndex { get; } = All.Must("FX2-SPECTRUM-INDEX", Spectrum,
        "n is 0 at the marker. n 0–102 is bin n of channel 1, and n 103–205 bin n − 103 of channel 2. Other packets, "
        + "and those before the first marker, have no bin.");

    public static Rule SpectrumPower { get; } =
        All.Must("FX2-SPECTRUM-POWER", Spectrum, "spectrum_power is CH3 / 10, in the packets that have a bin.");

    public static Rule SpectrumLoss { get; } = All.Add(Rule.Relaxed("FX2-SPECTRUM-LOSS",
        "LXD141 counts the packets after the marker, and does not speak of loss. A count of those received puts every later bin at "
        + "the wrong frequency. After a jump in PC, advance n by the jump, or print no bin until the next marker."));

    public static Rule Saturation { get; } = All.Must("FX2-SATURATION", Table3,
        "While measuring, saturation1 and saturation2 are the PCD at PC 20 and 21: 0–255, unsigned.");

    public static Rule ComPath { get; } = All.Must("FX2-COM-PATH", "LXD141, table 1; LXE10, ComPath",
        "com_path is the PCD at PC 26, in every mode.");

    public static Rule Firmware { get; } = All.Must("FX2-FIRMWARE", "LXD141, table 1; LXE10, PCD designated data",
        "firmware_id and firmware_revision are the PCD at PC 25 and 23, in every mode. The documents give two revisions.");

    public static Rule Reserved { get; } = All.Must("FX2-RESERVED", "LXD141, tables 2 and 3; observed on a real FX2",
        "Reserved and unassigned bits change no field: PUD0 bits 3 and 1, byte 7 bit 7 and CRD, and PUD1 bits 7–1 while charging. "
        + "A real unit sets one.");

    public static Rule BeforeFirstBeat { get; } = All.Must("FX2-NO-BEAT-YET", Observed,
        "Before its first beat a unit sends PUD1 255 and CH6 0, outside their ranges. The packet is decoded; "
        + "those two may be printed as sent, as 0 or not at all.");

    public static Rule TopBit { get; } = All.Add(Rule.Should("FX2-15-BITS", "LXD141, EEG waveform",
        "A sample is bits 6–0 of its high byte and the low byte, so bit 7 is masked off. "
        + "This is weaker than UB-PPG-MASK because a real FX2's bytes have been seen, and that bit is 0 in them."));

    public static Rule ModeChange { get; } = All.Add(Rule.Should("FX2-MODE-CHANGE", "LXD141, tables 2 and 3",
        "Nothing leaks between modes: a spectrum ends when measuring does, and slots 1, 20 and 21 are taken only while measuring."));

    public static Rule ChargeAsLevel { get; } = All.Add(Rule.Should("FX2-CHARGE-AS-LEVEL", Rule.OwnAdvice,
        "While charging, PUD1 holds a flag and no level. Printed as battery_pct, it shows a full battery as 1%."));

    public static Rule FalseSync { get; } = All.Add(Rule.Info("FX2-FALSE-SYNC", "inferred from a real FX2",
        "PUD1 255 followed by a PCD of 254 is a sync inside a packet. Keeping the packet and starting afresh at that sync are both right.",
        "keeps a packet that holds a false sync", "starts afresh at a false sync inside a packet"));

    public static Rule WidePower { get; } = All.Add(Rule.Info("FX2-SPECTRUM-WIDTH", Table3,
        "The document does not say whether CH3 has 15 bits or 16, so either reading is right.",
        "reads all 16 bits of CH3", "does not read bit 15 of CH3"));

    public static Rule ChargingLevel { get; } = All.Add(Rule.Info("FX2-CHARGING-LEVEL", Table2,
        "No battery level is sent while charging, so no value of battery_pct breaks a MUST there. See FX2-CHARGE-AS-LEVEL.",
        "prints the charge flag as battery_pct while charging, which a user would read as 0% or 1%",
        "does not print the charge flag as battery_pct"));
}
