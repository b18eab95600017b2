using LxConformance.Conformance.Lxsdf;
using LxConformance.Conformance.Vectors;
using LxConformance.Protocol.Framing;
using LxConformance.Protocol.Fx2;
using static LxConformance.Protocol.Fx2.Fx2Mode;

namespace LxConformance.Conformance.Fx2;

/// <summary>Streams that start in a slow mode, and what a decoder must not keep from there.</summary>
internal sealed class Fx2StartingModeVectors() : VectorBook<Fx2Message>(Fx2Kit.Instance)
{
    private const int FullBattery = 100;

    public override IEnumerable<Vector> Vectors()
    {
        yield return StartingIn(Standby, "first-packet/standby", "A whole round of standby comes before the first measuring packet.");
        yield return StartingIn(Charging, "first-packet/charging", "A whole round of charging comes before the first measuring packet.");

        var full = Plain("charging/full-battery", "Standby shows a full battery, and then charging says that it is done.",
            [Fx2Rules.ChargeAsLevel], Ordinary(8, first: 2).Select((message, index) =>
                message with { Mode = index < 3 ? Standby : Charging, BatteryPct = FullBattery, ChargeDone = true }));
        yield return full with { Expected = [.. full.Expected.Select(WithLevelWhileCharging)] };
    }

    // The level that standby showed, a placeholder, or nothing: all are fine. The flag's 1 is not.
    private static ExpectedRecord WithLevelWhileCharging(ExpectedRecord row)
    {
        var level = new Expectation(Fx2Fields.BatteryPct, FullBattery, MayBeAbsent: true, Other: 0, Fx2Rules.ChargeAsLevel);
        return row.For(level.Field) is null ? row with { Values = [.. row.Values, level] } : row;
    }

    private Vector StartingIn(Fx2Mode mode, string name, string purpose) => Under(FramingRules.FirstPacket, name, purpose,
        Varied(name, 4 * Slot.Count).Select((message, index) => Kit.Send(index <= Slot.Count ? message with { Mode = mode } : message)));
}
