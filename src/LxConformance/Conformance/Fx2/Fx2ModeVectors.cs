using LxConformance.Conformance.Lxsdf;
using LxConformance.Conformance.Vectors;
using LxConformance.Protocol.Framing;
using LxConformance.Protocol.Fx2;
using LxConformance.Signals;
using static LxConformance.Protocol.Fx2.Fx2Mode;

namespace LxConformance.Conformance.Fx2;

/// <summary>Standby, charging, and what must and must not carry over between modes.</summary>
internal sealed class Fx2ModeVectors() : VectorBook<Fx2Message>(Fx2Kit.Instance)
{
    public override IEnumerable<Vector> Vectors()
    {
        yield return Plain("modes/every-transition", "Each mode follows each other one, with PC running on.", [Fx2Rules.Mode],
            Phases((Standby, 3), (Measuring, 40), (Standby, 3), (Charging, 3), (Measuring, 20), (Standby, 2), (Measuring, 3),
                (Charging, 2), (Standby, 2))
                .Skip(1));
        yield return Plain("modes/pc-restarts", "PC starts again at 0 with each mode.", [Fx2Rules.Mode],
            new[] { (Standby, 5), (Measuring, 9), (Standby, 1), (Charging, 1), (Standby, 4) }.SelectMany(phase => Phases(phase)));

        yield return Sweep("standby/countdown", "The whole countdown, from 180 to 0.", [Fx2Rules.StandbyTime],
            Enumerable.Range(0, Fx2Layout.StandbySeconds + 1).Reverse(), (message, value) =>
                message with { Mode = Standby, StandbyLeftS = value });
        yield return Sweep("standby/battery", "Every battery level.", [Fx2Rules.Battery],
            Enumerable.Range(0, 21), (message, value) => message with { Mode = Standby, BatteryPct = value * Fx2Layout.BatteryStepPct });
        yield return Sweep("charging/minutes", "charge_min at each bit alone and at both extremes, through a round of the slots.",
            [Fx2Rules.ChargeTime],
            [.. EachBit(0, 254), .. Enumerable.Range(100, Slot.Count)], (message, value) =>
                message with { Mode = Charging, ChargeMin = value });

        var done = Sweep("charging/done", "Charging ends, and the minutes hold.", [Fx2Rules.ChargeDone],
            [0, 0, 0, 1, 1, 1], (message, value) => message with { Mode = Charging, ChargeMin = 120, ChargeDone = value == 1 });
        yield return Probe(done, 4, Fx2Fields.BatteryPct, 1, Fx2Rules.ChargingLevel);

        yield return Under(Fx2Rules.ChargeDone, "charging/then-measuring",
            "Measuring resumes straight after charging, before slot 1 comes round.",
            Phases((Measuring, 4), (Charging, 4), (Measuring, 6)).Select(message => Kit.Send(message with { ChargeDone = true })));
        yield return Under(Fx2Rules.ModeChange, "modes/slots-between",
            "Slots 1, 20 and 21 pass in standby and charging, holding other values.",
            Phases((Measuring, 32), (Standby, 4), (Measuring, 14), (Charging, 6), (Measuring, 6))
                .Select(message => Kit.Send(message with { UnassignedSlot = 7 })));
        yield return Under(Fx2Rules.ModeChange, "modes/spectrum-interrupted",
            "Measuring stops inside a spectrum, and resumes with no marker.",
            Phases((Measuring, 8), (Standby, 3), (Measuring, 8))
                .Select(message => Kit.Send(message with { SpectrumStart = message.Pc == 2 })));

        var random = RandomFor("modes/unassigned-channels");
        yield return Under(FramingRules.Unassigned, "modes/unassigned-channels",
            "In standby and charging, the channels and slots 0–19 hold any legal bytes.",
            Phases((Standby, 36), (Charging, 36)).Select(message => SendWithAnyUnassigned(message, random)));
    }

    private Step<Fx2Message> SendWithAnyUnassigned(Fx2Message message, SeededRandom random)
    {
        var step = Kit.Send(message with { UnassignedSlot = (byte)(1 + random.Below(255)) });
        for (var index = Fx2Layout.Eeg1Index; index < Kit.Format.Length; index++)
        {
            var limit = Kit.Format.Limit(index);
            step = step.WithSpareBits(index, random.Chance(0.3) ? limit : random.Below(limit));
        }

        return step;
    }

    private IEnumerable<Fx2Message> Phases(params (Fx2Mode Mode, int Packets)[] phases) =>
        phases.SelectMany(phase => Enumerable.Repeat(phase.Mode, phase.Packets))
            .Select((mode, index) => Kit.Ordinary(index) with { Mode = mode });
}
