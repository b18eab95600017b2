using LxConformance.Conformance.Judging;
using LxConformance.Conformance.Lxsdf;
using LxConformance.Conformance.Records;
using LxConformance.Conformance.Rules;

namespace LxConformance.Conformance.Diagnosis;

/// <summary>
/// Sorts violations by the bug behind them. A crash stands alone. A field that is wrong in ordinary packets is to blame wherever
/// else it is wrong. One that is wrong only under a condition blames the condition. Wrong values in a stream that lost its framing
/// blame that.
/// </summary>
internal sealed class CauseFinder
{
    private readonly IReadOnlyList<Judgement> judgements;

    /// <summary>Those whose rows and records are at hand, in which to look for a pattern.</summary>
    private readonly List<Judgement> evidence;

    private readonly WrongFields wrongFields;

    /// <summary>The rule of a fault that garbles the bytes themselves, if the decoder has one.</summary>
    private readonly Rule? pervasive;

    private readonly Violation? firstLoss;

    /// <summary>The signature of the crash on the plainest vector, if there was one.</summary>
    private readonly string? plainestCrash;

    private CauseFinder(IReadOnlyList<Judgement> judgements)
    {
        this.judgements = judgements;
        evidence = [.. judgements.Where(judgement => judgement.IsWhole)];
        wrongFields = new WrongFields(evidence);
        plainestCrash = judgements[0].FramingFault is { Kind: ViolationKind.Misbehaviour } crash ? Signature(crash) : null;
        firstLoss = judgements.Select(judgement => judgement.FramingFault)
            .FirstOrDefault(fault => fault is { Kind: not ViolationKind.Misbehaviour });

        // The plainest vector holds no byte that a transport would touch, so such a fault leaves it alone.
        var plainestIsRight = !Unexplained(judgements[0]).Any();
        pervasive = plainestIsRight ? judgements.FirstOrDefault(IsGarbled)?.Vector.Condition : null;
    }

    public static List<Cause> Find(IReadOnlyList<Judgement> judgements) =>
        judgements.All(judgement => judgement.Violations.Count == 0) ? [] : new CauseFinder(judgements).Causes();

    private static bool LosesPackets(Violation violation) => violation.Kind is ViolationKind.MissingRecord or ViolationKind.SurplusRecord;

    // The kind of error, such as "IndexError", without the values that differ from vector to vector.
    private static string Signature(Violation crash)
    {
        var lastLine = crash.Stderr[(crash.Stderr.LastIndexOf('\n') + 1)..];
        var words = $"{crash.Message!.Split(':')[0]} {lastLine.Split(':')[0]}";
        return string.Concat(words.Where(letter => !char.IsAsciiHexDigit(letter)));
    }

    private static Violation ClearestOf(List<Violation> violations, Rule rule)
    {
        var own = violations.FindAll(violation => violation.Rule == rule);
        var candidates = own.Count > 0 ? own : violations;
        return candidates.MaxBy(violation =>
            (ShowsLoss(violation), violation.IsPlain, violation.Vector.Bytes.Length > 0, !violation.IsInPadding, IsAimedAt(violation)))!;

        // Where packets are lost, the wrong values around them only follow from that.
        bool ShowsLoss(Violation violation) => rule.Topic == Rule.FramingTopic && LosesPackets(violation);

        bool IsAimedAt(Violation violation) => violation.IsPlain && violation.Vector.Rules is [var aim] && aim == rule;
    }

    private IEnumerable<Violation> Unexplained(Judgement judgement) => judgement.Violations
        .Where(violation => violation.Kind != ViolationKind.PortSettings && !wrongFields.HasOwnMistake(violation.Field));

    private bool IsGarbled(Judgement judgement)
    {
        if (judgement.Vector.Condition is not { Pervasive: true })
        {
            return false;
        }

        var unrelatedFields = Unexplained(judgement).Select(violation => violation.Field).OfType<Field>()
            .Select(field => WrongFields.Root(field).Rule).Distinct();
        return judgement.FramingFault is { Kind: not ViolationKind.Misbehaviour } || unrelatedFields.Skip(1).Any();
    }

    private List<Cause> Causes()
    {
        var blamed = judgements.SelectMany(BlameAll).ToList();
        var rulesOfLoss = blamed.Where(item => item.Rule.Level == RuleLevel.Must && LosesPackets(item.Violation))
            .Select(item => item.Rule).ToHashSet();
        var causes = blamed.GroupBy(item => TopicOf(item, rulesOfLoss)).Select(topic => Describe([.. topic]));
        return [.. causes.OrderByDescending(cause => cause.Rule.Level)];
    }

    /// <summary>Violations with the same topic are one cause.</summary>
    private string TopicOf(Blamed item, HashSet<Rule> rulesOfLoss)
    {
        if (item.Violation.Kind == ViolationKind.Misbehaviour)
        {
            // A crash on the plainest vector owes nothing to the conditions of the others, and is why nothing is printed.
            var signature = Signature(item.Violation);
            if (plainestCrash is not null && (signature == plainestCrash || item.Rule == ContractRules.Empty))
            {
                return plainestCrash;
            }

            if (item.Rule.Topic == Rule.FramingTopic)
            {
                return signature;
            }
        }

        // A decoder that drops packets for one reason drops them under many conditions, so all loss is one cause.
        return rulesOfLoss.Contains(item.Rule) ? Rule.FramingTopic : item.Rule.Topic;
    }

    private IEnumerable<Blamed> BlameAll(Judgement judgement) =>
        judgement.Violations.Select(violation => new Blamed(violation, Blame(violation, judgement.FramingFault)));

    private Rule Blame(Violation violation, Violation? framingFault)
    {
        if (violation.Kind is ViolationKind.Misbehaviour or ViolationKind.PortSettings)
        {
            return violation.Rule;
        }

        if (pervasive is not null && !wrongFields.HasOwnMistake(violation.Field))
        {
            return pervasive;
        }

        if (violation.Field is { } field && wrongFields.SourceOf(field) is { } source)
        {
            return source.Rule;
        }

        var mayFollowFromFraming = violation.Kind == ViolationKind.WrongValue || violation.Rule.Level < RuleLevel.Must;
        if (mayFollowFromFraming && framingFault is not null)
        {
            return framingFault.Rule;
        }

        // A lenient vector only warns of lost records, but they have the cause that loses records elsewhere.
        var isLossInLenientVector = violation.Field is null && violation.Vector.Condition?.Level < RuleLevel.Must;
        return isLossInLenientVector && firstLoss is not null ? firstLoss.Rule : violation.Rule;
    }

    private Cause Describe(List<Blamed> blamed)
    {
        var rule = NameOf(blamed);
        var violations = blamed.ConvertAll(item => item.Violation);
        var example = ClearestOf(violations, rule);
        if (example.Kind is ViolationKind.Misbehaviour or ViolationKind.PortSettings)
        {
            // Each kind of record reports the same run.
            var runs = violations.DistinctBy(violation => violation.Vector.Id).ToList();
            return new(rule, example, runs, example.Likely is { } likely ? [likely] : []);
        }

        return new(rule, example, violations, [.. Explain(rule, example, violations)]);
    }

    /// <summary>
    /// The first rule of the highest level. A program that prints few rows shows only in a later, longer vector that it never
    /// searches for a sync at all, which is more basic than not finding one again.
    /// </summary>
    private static Rule NameOf(List<Blamed> blamed)
    {
        var first = blamed.MaxBy(item => item.Rule.Level)!.Rule;
        var broken = blamed.Select(item => item.Rule).ToHashSet();
        var needsASearch = first == FramingRules.Resync || first == FramingRules.Overlap || first == FramingRules.Intact;
        if (needsASearch && broken.Contains(FramingRules.Start))
        {
            return FramingRules.Start;
        }

        // Noise after the first packet also makes that packet seem long.
        return first == FramingRules.Intact && broken.Contains(FramingRules.FirstPacket) ? FramingRules.FirstPacket : first;
    }

    private IEnumerable<string> Explain(Rule rule, Violation example, List<Violation> violations)
    {
        if (rule.Pervasive)
        {
            return LossPatterns.OfTextMode(evidence);
        }

        if (example.IsPlain)
        {
            return wrongFields.Accounts(violations.Where(violation => violation.IsPlain).Select(violation => violation.Field!));
        }

        if (evidence.Find(candidate => ReferenceEquals(candidate.Vector, example.Vector)) is not { } judgement)
        {
            return [];
        }

        if (example.Field is not { } wrong)
        {
            return LossPatterns.For(example, judgement, evidence);
        }

        var framed = evidence.FindAll(candidate => candidate.FramingFault is null);
        return framed.Contains(judgement) && Hypotheses.For(wrong, framed) is { } hypothesis ? [hypothesis.Text] : [];
    }

    /// <summary>A violation, and the rule that the bug behind it breaks.</summary>
    private sealed record Blamed(Violation Violation, Rule Rule);
}
