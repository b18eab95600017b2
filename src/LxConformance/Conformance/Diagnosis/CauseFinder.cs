using LxConformance.Conformance.Judging;
using LxConformance.Conformance.Records;
using LxConformance.Conformance.Rules;

namespace LxConformance.Conformance.Diagnosis;

/// <summary>
/// Sorts violations by the bug behind them. A field that is wrong in ordinary packets is to blame wherever else it is wrong;
/// one that is wrong only under a condition blames the condition; and wrong values in a stream that lost its framing blame that.
/// </summary>
internal sealed class CauseFinder
{
    private readonly IReadOnlyList<Judgement> judgements;
    private readonly List<Judgement> framed;
    private readonly Dictionary<Field, Hypothesis?> wrongFields;
    private readonly Rule? pervasive;
    private readonly Violation? firstLoss;

    private CauseFinder(IReadOnlyList<Judgement> judgements)
    {
        this.judgements = judgements;
        framed = [.. judgements.Where(judgement => judgement.FramingFault is null)];
        var plain = framed.Where(judgement => judgement.Vector.Condition is null).ToList();
        wrongFields = plain.SelectMany(judgement => judgement.Violations).Where(violation => violation.IsPlain)
            .Select(violation => violation.Field!).Distinct().ToDictionary(field => field, field => Hypotheses.For(field, plain));
        firstLoss = judgements.Select(judgement => judgement.FramingFault)
            .FirstOrDefault(fault => fault is { Kind: not ViolationKind.Misbehaviour });
        pervasive = judgements is [{ Violations: [] }, ..] ? judgements.FirstOrDefault(IsGarbled)?.Vector.Condition : null;
    }

    public static List<Cause> Find(IReadOnlyList<Judgement> judgements) =>
        judgements.All(judgement => judgement.Violations.Count == 0) ? [] : new CauseFinder(judgements).Causes();

    private static bool IsGarbled(Judgement judgement) => judgement.Vector.Condition is { Pervasive: true }
        && (judgement.FramingFault is not null
            || judgement.Violations.Select(violation => Root(violation.Field!).Rule).Distinct().Skip(1).Any());

    private static Field Root(Field field) => field.Sources is [var source] && source.Bytes.SequenceEqual(field.Bytes) ? source : field;

    private static bool LosesPackets(Violation violation, Rule blame) => violation.Kind switch
    {
        ViolationKind.MissingRecord or ViolationKind.SurplusRecord => true,
        ViolationKind.Misbehaviour => violation.Vector.Condition == blame,
        _ => false,
    };

    private List<Cause> Causes()
    {
        var blamed = judgements.SelectMany(BlameAll).ToList();

        // A decoder that drops packets for one reason drops them under many conditions, so all loss is one cause.
        var losing = blamed.Where(item => item.Blame.Level == RuleLevel.Must && LosesPackets(item.Violation, item.Blame))
            .Select(item => item.Blame).ToHashSet();
        return [.. blamed
            .GroupBy(item => losing.Contains(item.Blame) ? Rule.FramingTopic : item.Blame.Topic)
            .Select(group => Describe([.. group]))
            .OrderByDescending(cause => cause.Rule.Level)];
    }

    private IEnumerable<(Violation Violation, Rule Blame)> BlameAll(Judgement judgement)
    {
        var framingFault = judgement.FramingFault;
        return judgement.Violations.Select(violation => (violation, Blame(violation, framingFault)));
    }

    private Rule Blame(Violation violation, Violation? framingFault) => violation switch
    {
        { Kind: ViolationKind.Misbehaviour } => violation.Rule,
        _ when pervasive is not null => pervasive,
        { Field: { } field } when WrongSource(field) is { } source => source.Rule,
        { Kind: ViolationKind.WrongValue } or { Rule.Level: < RuleLevel.Must } when framingFault is not null => framingFault.Rule,
        { Field: null, Vector.Condition.Level: < RuleLevel.Must } when firstLoss is not null => firstLoss.Rule,
        _ => violation.Rule,
    };

    // The wrong field that this one's errors go back to: one that it is made from, or the first with the same mistake.
    private Field? WrongSource(Field field)
    {
        if (!wrongFields.TryGetValue(field, out var hypothesis))
        {
            return field.Sources.FirstOrDefault(wrongFields.ContainsKey);
        }

        if (field.Sources.Select(WrongSource).FirstOrDefault(source => source is not null) is { } upstream)
        {
            return upstream;
        }

        return hypothesis?.SharedAs is { } shared
            ? wrongFields.Where(other => other.Value?.SharedAs == shared).MinBy(other => other.Key.Index).Key
            : field;
    }

    private Cause Describe(List<(Violation Violation, Rule Blame)> blamed)
    {
        var rule = blamed.MaxBy(item => item.Blame.Level).Blame;
        var violations = blamed.ConvertAll(item => item.Violation);
        var own = violations.FindAll(violation => violation.Rule == rule);
        var example = own.Find(violation => violation.IsPlain && violation.Vector.Rules is [var aim] && aim == rule)
            ?? own.Find(violation => violation.IsPlain) ?? own.FirstOrDefault() ?? violations[0];
        return new(rule, example, violations, [.. Explain(example, violations)]);
    }

    private IEnumerable<string> Explain(Violation example, List<Violation> violations)
    {
        if (example.IsPlain)
        {
            var fields = violations.Where(violation => violation.IsPlain).Select(violation => violation.Field!).Distinct()
                .Where(field => wrongFields.ContainsKey(field) && !field.Sources.Any(wrongFields.ContainsKey));
            return fields.OrderBy(field => field.Index).Select(field => wrongFields[field]?.Text).OfType<string>().Distinct();
        }

        var judgement = judgements.First(candidate => candidate.Vector == example.Vector);
        if (example.Field is not { } wrong)
        {
            return LossPatterns.For(example, judgement);
        }

        return framed.Contains(judgement) && Hypotheses.For(wrong, [judgement]) is { } hypothesis ? [$"here {hypothesis.Text}"] : [];
    }
}
