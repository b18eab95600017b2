using LxConformance.Conformance.Lxsdf;
using LxConformance.Conformance.Records;
using LxConformance.Conformance.Vectors;
using LxConformance.Protocol.Framing;
using LxConformance.Protocol.Fx2;
using static LxConformance.Conformance.Fx2.Fx2Fields;
using static LxConformance.Conformance.Vectors.Expectation;

namespace LxConformance.Conformance.Fx2;

/// <summary>The records that FX2 messages call for.</summary>
internal sealed class Fx2Expectations : IExpectations<Fx2Message>
{
    private static readonly Field[] MeasuringSlots = [BatteryPct, Saturation1, Saturation2];

    private readonly HeldValues held = new();
    private readonly SpectrumExpectations spectrum = new();
    private Fx2Mode? mode;

    public ExpectedRecord Receive(in Fx2Message message, int offset)
    {
        mode = message.Mode;
        if (message.CyclicType != 0)
        {
            held.Forget(SlotValues(message));
        }
        else if (message.Mode == Fx2Mode.Measuring || !SlotValues(message).Any(IsMeasuringSlot))
        {
            held.Arrive(SlotValues(message));
        }

        if (message.Mode != Fx2Mode.Measuring)
        {
            PassOutsideMeasuring(message);
        }

        var cyclic = held.Take().Where(value => mode == Fx2Mode.Measuring || !IsMeasuringSlot(value));
        return new(offset, [.. Common(message), .. OfMode(message), .. spectrum.Receive(message), .. cyclic])
        {
            Rule = message.Mode == Fx2Mode.Measuring ? null : Fx2Rules.Mode,
        };
    }

    public void Lose(in Fx2Message message)
    {
        spectrum.Lose(message);
        held.Forget(SlotValues(message));
        if (mode is not null && message.Mode != mode)
        {
            Forget();
        }
        else if (message.Mode == Fx2Mode.Standby)
        {
            // Which standby level the decoder last saw is no longer certain.
            held.Forget([Absent(BatteryPct)]);
        }
    }

    public void Doubt(in Fx2Message message)
    {
        spectrum.Doubt(message);
        held.Forget(message.Mode == Fx2Mode.Standby ? [.. SlotValues(message), Absent(BatteryPct)] : SlotValues(message));
    }

    public void Forget()
    {
        spectrum.Forget();
        held.ForgetAll();
    }

    private static bool IsMeasuringSlot(Expectation value) => MeasuringSlots.Contains(value.Field);

    private static Expectation[] Common(in Fx2Message message) =>
    [
        Due(Mode, (int)message.Mode), Due(Pc, message.Pc),
        Due(Ch1Attached, message.Ch1Attached), Due(Ch2Attached, message.Ch2Attached), Due(RefAttached, message.RefAttached),
    ];

    private static Expectation[] OfMode(in Fx2Message message) => message.Mode switch
    {
        Fx2Mode.Standby => [Due(StandbyLeftS, message.StandbyLeftS), Due(BatteryPct, message.BatteryPct)],
        Fx2Mode.Charging => [Due(ChargeMin, message.ChargeMin), Due(ChargeDone, message.ChargeDone)],
        _ =>
        [
            Due(Beat, message.Beat), Due(Worn, message.Worn), Due(EarOk, message.EarOk), Due(BatteryLow, message.BatteryLow),
            Due(PpgNormal, message.PpgNormal), Due(SpectrumStart, message.SpectrumStart),
            Reading(Bpm, message.Bpm, Fx2Layout.SlowestBpm, Fx2Layout.FastestBpm),
            Due(Eeg1, message.Eeg1), Due(Eeg2, message.Eeg2), Due(Ppg, message.Ppg), Due(Sdppg, message.Sdppg),
            Due(Eeg1Uv, Microvolts(message.Eeg1)), Due(Eeg2Uv, Microvolts(message.Eeg2)),
            Reading(IntervalMs, message.IntervalMs, Fx2Layout.ShortestIntervalMs, Fx2Layout.LongestIntervalMs),
        ],
    };

    // In decimal, so that the stored value is the specification's product exactly.
    private static double Microvolts(int sample) => (double)((sample - Fx2Layout.SampleCentre) * (decimal)Fx2Layout.MicrovoltsPerStep);

    // A value outside its range means "none yet", which a decoder may say in its own way.
    private static Expectation Reading(Field field, int value, int least, int most) => value >= least && value <= most
        ? Due(field, value)
        : new(field, value, MayBeAbsent: true, Other: value == 0 ? double.NaN : 0);

    private static Expectation[] SlotValues(in Fx2Message message) => message.Pc switch
    {
        Fx2Layout.BatterySlot => [Due(BatteryPct, message.BatteryPct)],
        Fx2Layout.Saturation1Slot => [Due(Saturation1, message.Saturation1)],
        Fx2Layout.Saturation2Slot => [Due(Saturation2, message.Saturation2)],
        Fx2Layout.FirmwareRevisionSlot => [Due(FirmwareRevision, message.FirmwareRevision)],
        Slot.FirmwareInfo2 => [Due(FirmwareId, message.System.FirmwareInfo2)],
        Slot.ComPath => [Due(ComPath, message.System.ComPath)],
        Slot.Samples => [Due(Samples, message.System.Samples)],
        Slot.Channels => [Due(Channels, message.System.Channels)],
        Slot.DeviceId => [Due(DeviceId, message.System.DeviceId)],
        _ => [],
    };

    private void PassOutsideMeasuring(Fx2Message message)
    {
        // The level that standby showed last is as good a value to hold as slot 1's.
        if (message.Mode == Fx2Mode.Standby)
        {
            held.Amend(BatteryPct, value => value with { Other = value.Value == message.BatteryPct ? double.NaN : message.BatteryPct });
        }
        else
        {
            held.Amend(BatteryPct, value => value with { Rule = value.Rule ?? Fx2Rules.ChargeDone });
        }

        foreach (var slot in SlotValues(message).Where(IsMeasuringSlot))
        {
            held.Amend(slot.Field, value => value with { Rule = Fx2Rules.ModeChange });
        }
    }
}
