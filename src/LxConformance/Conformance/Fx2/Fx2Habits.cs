using LxConformance.Conformance.Lxsdf;
using LxConformance.Conformance.Printing;
using LxConformance.Conformance.Selecting;
using LxConformance.Conformance.Vectors;
using LxConformance.Protocol.Fx2;
using static LxConformance.Conformance.Fx2.Fx2Fields;
using static LxConformance.Conformance.Printing.FieldTraits;
using static LxConformance.Protocol.Fx2.Fx2Layout;

namespace LxConformance.Conformance.Fx2;

/// <summary>How applications print an FX2's fields, and which packets they keep to.</summary>
internal static class Fx2Habits
{
    // LXD141, power spectrum: a spectrum is of 2.048 s.
    private const double BinsPerHertz = 2.048;

    private static readonly Form[] Centred = [Form.Centred(SampleCentre)];

    // The document gives the step both as 1/2.048 and as 0.488, and the nearest bin is the same.
    private static readonly Form Hertz = new("hertz", "as its frequency in Hz", printed => Math.Round(printed * BinsPerHertz));

    public static Habits All { get; } = new([.. Traits(), .. LxsdfHabits.Of(Table)], [.. Filters()]) { CyclicTypeIndex = FlagsIndex };

    private static IEnumerable<FieldTraits> Traits() =>
    [
        new(Mode, "mode") { Words = new Dictionary<string, int> { ["standby"] = 0, ["measuring"] = 1, ["charge"] = 2 } },
        new(Eeg1, "left/1 eeg? channel?", "eeg") { OwnForms = Centred, Twin = Eeg2 },
        new(Eeg2, "right/2 eeg? channel?", "eeg") { OwnForms = Centred, Twin = Eeg1 },
        new(Eeg1Uv, "left/1 eeg? channel?", "eeg") { Unit = "uv", Twin = Eeg2Uv },
        new(Eeg2Uv, "right/2 eeg? channel?", "eeg") { Unit = "uv", Twin = Eeg1Uv },
        new(Ppg, "ppg pulse?", "pulse") { OwnForms = Centred, Twin = Sdppg },
        new(Sdppg, "sdppg", "sd ppg") { OwnForms = Centred, Twin = Ppg },
        new(Bpm, "bpm heart? rate? pulse?", "heart/pulse rate?"),
        new(IntervalMs, "interval heart? beat? pulse?") { Unit = "ms", OwnForms = [Form.Seconds] },
        new(BatteryPct, "battery charge? left?", "charge"),
        new(ComPath, "path"),
        new(StandbyLeftS, "standby left?", "left"),
        new(ChargeMin, "charge"),
        new(Saturation1, "saturation left/1? eeg? channel?", "left/1") { Twin = Saturation2 },
        new(Saturation2, "saturation right/2? eeg? channel?", "right/2") { Twin = Saturation1 },
        new(SpectrumBin, "bin spectrum?") { OwnForms = [Hertz] },
        new(SpectrumChannel, "spectrum channel") { Words = new Dictionary<string, int> { ["left"] = 1, ["right"] = 2 } },
        new(SpectrumPower, "spectrum power? left/right/1/2? channel?", "left/right/1/2 channel?"),
        new(FirmwareId, "firmware id?") { Twin = FirmwareRevision },
        new(FirmwareRevision, "firmware revision?") { Twin = FirmwareId },
        Flag(Ch1Attached, Ch1AttachedBit, whenFine: true, "left/1 channel? eeg? electrode? attached? ok?") with { Twin = Ch2Attached },
        Flag(Ch2Attached, Ch2AttachedBit, whenFine: true, "right/2 channel? eeg? electrode? attached? ok?") with { Twin = Ch1Attached },
        Flag(RefAttached, RefAttachedBit, whenFine: true, "ref/ear electrode? attached? ok?"),
        Flag(Beat, BeatBit, whenFine: null, "beat heart? pulse?", "heart/pulse"),
        Flag(Worn, WornBit, whenFine: true, "worn ok?"),
        Flag(EarOk, EarOkBit, whenFine: true, "ear electrode? attached? ok?"),
        ActiveLow(BatteryLow, BatteryOkBit, "battery low", "!battery ok", "~battery"),
        Flag(PpgNormal, PpgNormalBit, whenFine: true, "ppg/pulse/interval ok?"),
        Flag(SpectrumStart, SpectrumStartBit, whenFine: null, "spectrum start"),
        Flag(ChargeDone, ChargeDoneBit, whenFine: true, "done charge?", "~charge"),
    ];

    private static IEnumerable<RowFilter> Filters() =>
    [
        RowFilter.Where("measuring", "of the measuring mode", (Mode, (int)Fx2Mode.Measuring)),
        RowFilter.Where("standby", "of the standby mode", (Mode, (int)Fx2Mode.Standby)),
        RowFilter.Where("charging", "of the charging mode", (Mode, (int)Fx2Mode.Charging)),
        RowFilter.EachRow("not measuring", "of the standby and charging modes", row => row.For(Mode)?.Value != (int)Fx2Mode.Measuring),
        RowFilter.Where("worn", "sent while it is worn", (Worn, 1)),
        LxsdfHabits.Beats(Beat),
        RowFilter.EachRow("spectrum", "that hold a bin of a spectrum", HoldsBin),
        new("whole spectra", "of a spectrum that arrives whole", rows => WholeSpectra(rows, 0..(2 * SpectrumBins))),
        new("whole left spectra", "of a left spectrum that arrives whole", rows => WholeSpectra(rows, 0..SpectrumBins)),
        new("whole right spectra", "of a right spectrum that arrives whole", rows => WholeSpectra(rows, SpectrumBins..(2 * SpectrumBins))),
    ];

    private static bool? HoldsBin(ExpectedRecord row) => row.For(SpectrumBin) switch
    {
        null => row.For(Mode)?.Value == (int)Fx2Mode.Measuring ? null : false,
        { Rule: not null } => null,
        var bin => !bin.MayBeAbsent,
    };

    // A spectrum that is broken off may be dropped or printed, so only the rows of whole ones are sure.
    private static bool?[] WholeSpectra(IReadOnlyList<ExpectedRecord> rows, Range printed)
    {
        const int Window = 2 * SpectrumBins;
        var chosen = rows.Select(row => HoldsBin(row) == false ? false : (bool?)null).ToArray();
        for (var start = 0; start + Window <= rows.Count; start++)
        {
            if (Enumerable.Range(0, Window).All(n => IsNumber(n, rows[start + n])))
            {
                chosen.AsSpan(start, Window).Fill(false);
                chosen.AsSpan(start, Window)[printed].Fill(true);
            }
        }

        return chosen;
    }

    private static bool IsNumber(int n, ExpectedRecord row) => HoldsBin(row) == true
        && row.For(SpectrumBin)!.Value == n % SpectrumBins
        && row.For(SpectrumChannel)!.Value == 1 + (n / SpectrumBins);
}
