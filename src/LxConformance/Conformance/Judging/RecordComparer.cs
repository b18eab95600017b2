using LxConformance.Conformance.Records;
using LxConformance.Conformance.Rules;
using LxConformance.Conformance.Vectors;

namespace LxConformance.Conformance.Judging;

/// <summary>Decides which rule, if any, one record breaks, and what that costs an alignment.</summary>
/// <param name="suite">The suite.</param>
/// <param name="vector">The vector.</param>
/// <param name="judged">The fields to compare.</param>
/// <param name="unreliable">Fields known to be wrong in ordinary packets, which say little about which record is which.</param>
internal sealed class RecordComparer(Suite suite, Vector vector, FieldSet judged, FieldSet unreliable)
{
    /// <summary>The least that breaking a MUST costs. All weaker findings of a vector together cost less.</summary>
    public const long MustCost = 1L << 32;

    /// <summary>A missing or surplus record: dearer than a pair with one wrong field, and cheaper than a pair with two.</summary>
    public const long UnpairedCost = 3 * MustCost / 2;

    /// <summary>Falling short of an informational expectation, which no other alignment is worth seeking for.</summary>
    public const long NegligibleCost = 1;

    private const long ShouldCost = 1 << 10;

    // By the number of wrong fields. The worst pair is still cheaper than a missing record and a surplus one.
    private static readonly long[] WrongPairCosts =
        [0, MustCost, 9 * MustCost / 5, 2 * MustCost, 11 * MustCost / 5, 12 * MustCost / 5, 13 * MustCost / 5];

    public Rule SurplusRule => vector.Condition ?? suite.RecordRule;

    public long SurplusCost => CostOf(SurplusRule.Level);

    /// <summary>Null when the record may be left out, which it also may when no judged field is due in it.</summary>
    public Rule? MissingRule(ExpectedRecord expected)
    {
        if (expected.Presence == Presence.Optional || (expected.Due & judged).IsEmpty)
        {
            return null;
        }

        return vector.Condition is { Level: < RuleLevel.Must } lenient ? lenient : expected.Rule ?? SurplusRule;
    }

    public long MissingCost(ExpectedRecord expected) => MissingRule(expected) is { } rule ? CostOf(rule.Level) : 0;

    public bool IsJudged(Expectation value) => judged.Contains(value.Field);

    /// <summary>The weakest of the rules that cover a value; among MUSTs, the most particular.</summary>
    public Rule RuleOf(ExpectedRecord expected, Expectation value)
    {
        var rule = value.Rule ?? vector.Condition ?? value.Field.Rule;
        rule = vector.Condition is { } condition && condition.Level < rule.Level ? condition : rule;
        return expected.Rule is { } row && row.Level < rule.Level ? row : rule;
    }

    public long PairCost(ExpectedRecord expected, DecodedRecord actual)
    {
        var (wrong, weaker) = (0, 0L);
        foreach (var value in expected.Values)
        {
            if (value.Accepts(actual[value.Field]) || !IsJudged(value))
            {
                continue;
            }

            var level = unreliable.Contains(value.Field) ? RuleLevel.Info : RuleOf(expected, value).Level;
            if (level != RuleLevel.Must)
            {
                weaker = Math.Max(weaker, CostOf(level));
                continue;
            }

            wrong++;
            if (wrong == WrongPairCosts.Length - 1)
            {
                break;
            }
        }

        return WrongPairCosts[wrong] + weaker;
    }

    private static long CostOf(RuleLevel level) => level switch
    {
        RuleLevel.Must => UnpairedCost,
        RuleLevel.Should => ShouldCost,
        _ => NegligibleCost,
    };
}
