using LxConformance.Conformance.Lxsdf;
using LxConformance.Conformance.Printing;
using LxConformance.Conformance.Selecting;
using LxConformance.Protocol.Framing;
using static LxConformance.Conformance.Printing.FieldTraits;
using static LxConformance.Conformance.Ubpulse.UbpulseFields;
using static LxConformance.Protocol.Ubpulse.UbpulseLayout;

namespace LxConformance.Conformance.Ubpulse;

/// <summary>How applications print an ubpulse's fields, and which packets they keep to.</summary>
internal static class UbpulseHabits
{
    public static Habits All { get; } = new([.. Traits(), .. LxsdfHabits.Of(Table)], [.. Filters()]) { CyclicTypeIndex = FlagsIndex };

    // LXD23 advises showing the means, so a plain label may stand over one.
    private static IEnumerable<FieldTraits> Traits() =>
    [
        new(Ppg, "ppg pulse?", "pulse") { OwnForms = [Form.Centred(SampleCentre)] },
        new(IntervalMs, "interval heart? beat? pulse?") { Unit = "ms", OwnForms = [Form.Seconds] },
        new(Bpm, "bpm heart? rate? pulse?", "heart/pulse rate?") { Twin = BpmAvg },
        new(BpmAvg, "bpm heart? rate? pulse? mean?", "heart/pulse rate? mean?") { Twin = Bpm },
        new(PerfusionPct, "perfusion") { Twin = PerfusionAvgPct },
        new(PerfusionAvgPct, "perfusion mean?") { Twin = PerfusionPct },
        new(BatteryPct, "battery charge? left?"),
        Flag(Beat, BeatBit, whenFine: null, "beat heart? pulse?", "heart/pulse"),
        Flag(Finger, FingerBit, whenFine: true, "finger attached? ok?", "worn"),
        ActiveLow(AutoSetting, AutoSettingOverBit, "auto setting", "!auto setting? done/ok", "~auto"),
        Flag(Stable, StableBit, whenFine: true, "stable ok?"),
        Flag(Crd, FrameFormat.CrdBit, whenFine: null, "crd"),
        ActiveLow(LowPerfusion, PerfusionOkBit, "perfusion low", "!perfusion ok", "~perfusion") with { Twin = LowPerfusionAvg },
        ActiveLow(LowPerfusionAvg, PerfusionOkBit, "perfusion low mean?", "!perfusion ok mean?", "~perfusion mean?") with
        {
            Twin = LowPerfusion,
        },
        Flag(HeartSound, HeartSoundBit, whenFine: null, "sound heart? beat?"),
        Flag(BatteryLow, BatteryLowBit, whenFine: false, "battery low", "!battery ok", "~battery"),
        Flag(OnBattery, OnBatteryBit, whenFine: null, "battery power?", "!usb power?") with
        {
            Words = new Dictionary<string, int> { ["battery"] = 1, ["usb"] = 0 },
        },
    ];

    private static IEnumerable<RowFilter> Filters() =>
    [
        RowFilter.Where("finger", "with a finger in", (Finger, 1)),

        // LXD23, stable state: measuring is possible when all three bits are 1.
        RowFilter.Where("measuring", "with a finger in, stable, and past auto-setting", (Finger, 1), (Stable, 1), (AutoSetting, 0)),
        LxsdfHabits.Beats(Beat),
    ];
}
