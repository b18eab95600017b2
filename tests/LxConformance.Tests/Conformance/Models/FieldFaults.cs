using LxConformance.Conformance.Rules;

namespace LxConformance.Tests.Conformance.Models;

/// <summary>A decoder with one fault, and the rule that must be cited first for it.</summary>
internal sealed record Fault(string Name, string Rule, ModelDecoder Decoder)
{
    /// <summary>It follows the vendor's documents to the letter, so the rule is a SHOULD, and it fails only with --strict.</summary>
    public bool IsWarning => Decoder.Target.Suite.ParseRule(Rule).Level == RuleLevel.Should;

    public override string ToString() => $"{Decoder.Target.Name}: {Name}";
}

/// <summary>Every usual mistake, made in every field to which it can apply.</summary>
internal static class FieldFaults
{
    public static IEnumerable<Fault> Of(ModelDecoder right) =>
        from reading in right.Readings
        from mistake in Mistakes(reading)
        let place = reading.Mode is Layouts.Standby ? " in standby" : ""
        select new Fault(
            $"{reading.Name}{place} {mistake.Name}",
            IsGeometry(reading) && mistake.Name == "is hard-coded"
                ? "T2-CHANNELS-READ"
                : right.Target.Suite.Fields.Parse(reading.Name).Rule.Id,
            right with { Readings = [.. right.Readings.Select(other => ReferenceEquals(other, reading) ? mistake.Reading : other)] });

    private static IEnumerable<(string Name, Reading Reading)> Mistakes(Reading right)
    {
        (string, Reading)[] late = IsGeometry(right)
            ? []
            : [("is stale", right with { Stale = true }), ("is read once and kept", right with { Latched = true })];
        (string, Reading)[] misplaced = right.Slot is { } slot ? [("comes from the next slot", right with { Slot = slot + 1 })] : [];
        return [.. late, .. misplaced, .. right.IsFlag ? FlagMistakes(right) : NumberMistakes(right)];
    }

    // Slots 27 and 28 size the packets, so they are small and cannot change within a stream.
    private static bool IsGeometry(Reading reading) => reading.Name is "channels" or "samples";

    private static IEnumerable<(string, Reading)> FlagMistakes(Reading right) =>
    [
        ("has the wrong polarity", right with { Convert = raw => right.Convert(1 - raw) }),
        ("is always true", right with { Convert = _ => 1 }),
        ("is always false", right with { Convert = _ => 0 }),
        ("comes from the next bit", right with { Shift = (right.Shift + 1) % 8 }),
        ("comes from the bit before", right with { Shift = (right.Shift + 7) % 8 }),
    ];

    private static IEnumerable<(string, Reading)> NumberMistakes(Reading right)
    {
        var top = 1 << int.Log2(right.Most);
        Reading Raw(Func<int, int> change) => right with { Convert = raw => right.Convert(change(raw)) };
        yield return ("is off by one", Raw(raw => raw + 1));
        yield return ("is doubled", right with { Convert = raw => 2 * right.Convert(raw) });
        yield return ("is hard-coded",
            Raw(_ => right.Name switch { "device_id" => 35, "channels" => 6, "samples" => 1, _ => right.Most / 2 }));
        if (!IsGeometry(right))
        {
            yield return ("loses its lowest bit", Raw(raw => raw & ~1));
            yield return ("is masked one bit short", Raw(raw => raw & (top - 1)));
            yield return ("is read as signed", Raw(raw => raw < top ? raw : raw - (2 * top)));
        }

        if (right.High is { } high)
        {
            yield return ("takes its low byte as signed", Raw(raw => (raw & ~0xFF) + (sbyte)raw));
            yield return ("multiplies its high byte by 255", Raw(raw => raw - (raw >> 8)));
            yield return ("has its bytes swapped", high >= 0
                ? right with { High = right.Low, Low = high }
                : Raw(raw => ((raw & 0x0F) << 8) | (raw >> 8)));
        }
    }
}
