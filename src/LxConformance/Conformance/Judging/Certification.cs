using LxConformance.Conformance.Diagnosis;
using LxConformance.Conformance.Rules;
using LxConformance.Conformance.Vectors;
using LxConformance.Foundation;

namespace LxConformance.Conformance.Judging;

internal enum Verdict
{
    Pass,
    Fail,

    /// <summary>Nothing printed is wrong, but some field was never printed.</summary>
    Partial,
}

/// <summary>The judgement on a whole run.</summary>
internal sealed class Certification
{
    /// <param name="target">The device.</param>
    /// <param name="available">Every vector that could have run.</param>
    /// <param name="chosen">Those that were meant to.</param>
    /// <param name="answers">The answers to those that did.</param>
    /// <param name="criteria">What to judge by.</param>
    public Certification(
        Target target, IReadOnlyList<Vector> available, IReadOnlyList<Vector> chosen, IReadOnlyList<Answer> answers, Criteria criteria)
    {
        Target = target;
        Criteria = criteria;
        Available = available.Count;
        Coverage = new(Suite.Fields, criteria, answers);
        if (Coverage.PrintedNothing)
        {
            var silence = Silence(answers);
            answers = [.. answers.Select(answer => CountsAsSilent(answer) ? answer with { Misbehaviour = silence } : answer)];
        }
        else if (Coverage.NothingDue && chosen.Count == available.Count && answers.All(answer => answer.Breach is null))
        {
            throw new InvalidInputException($"none of the declared fields is judged on {target.Name}, so nothing would be tested");
        }

        var judgements = Judgement.OfAll(Suite, answers, Coverage.Judged);
        Causes = CauseFinder.Find(judgements);
        var byId = judgements.ToLookup(judgement => judgement.Vector.Id);
        Results = [.. chosen.Select(vector => ResultOf(vector, [.. byId[vector.Id]]))];
        ListProblems = [.. criteria.KnownFailures.Problems(target, available, Results, criteria.Strict)];
        var behaviours = judgements.SelectMany(judgement => judgement.Observations).GroupBy(seen => seen.Rule, seen => seen.Met)
            .Select(rule => (rule.Key, rule.All(met => met) ? rule.Key.Behaviours.Met : rule.Key.Behaviours.Otherwise));
        var ignoredSettings = answers.Select(answer => answer.PortSettings).Where(settings => settings?.Rule.Level == RuleLevel.Info);
        Observations = [.. behaviours, .. ignoredSettings.Take(1).Select(settings => (settings!.Rule, settings.Message))];
    }

    public Target Target { get; }

    public Suite Suite => Target.Suite;

    public Criteria Criteria { get; }

    public Coverage Coverage { get; }

    /// <summary>Failures before warnings; within each, the most basic first.</summary>
    public IReadOnlyList<Cause> Causes { get; }

    public IReadOnlyList<VectorResult> Results { get; }

    public IEnumerable<Judgement> Judgements => Results.SelectMany(result => result.Judgements);

    /// <summary>What is wrong with the known-failure list.</summary>
    public IReadOnlyList<string> ListProblems { get; }

    /// <summary>Which of several right behaviours the decoder showed.</summary>
    public IReadOnlyList<(Rule Rule, string Behaviour)> Observations { get; }

    public Verdict Verdict
    {
        get
        {
            if (Count(VectorStatus.Failed) > 0 || Count(VectorStatus.NotRun) > 0 || ListProblems.Count > 0)
            {
                return Verdict.Fail;
            }

            return Coverage.With(FieldStatus.NeverPrinted).Count > 0 ? Verdict.Partial : Verdict.Pass;
        }
    }

    private int Available { get; }

    public int Count(VectorStatus status) => Results.Count(result => result.Status == status);

    public bool IsKnown(Cause cause) =>
        cause.Fails(Criteria.Strict) && cause.Violations.All(violation => !Fails(violation, cause) || Excused(violation, cause));

    /// <summary>Why a pass here is less than a pass of the whole suite. Empty when it is not.</summary>
    public IEnumerable<string> Limits()
    {
        if (Coverage.With(FieldStatus.NotDeclared).Count(field => !field.IsOptional) is > 0 and var left)
        {
            var all = Suite.Fields.Required.Count;
            yield return $"only {all - left} of {all} fields were declared";
        }

        if (Results.Count < Available)
        {
            yield return $"only {Results.Count} of {Available} vectors were chosen";
        }

        if (Coverage.NothingDue)
        {
            yield return "no field was due in them";
        }

        if (Count(VectorStatus.KnownFailure) is > 0 and var known)
        {
            yield return $"{Plural.Of(known, "known failure")} excused";
        }
    }

    // The vector of a port's modes holds no packets.
    private static bool CountsAsSilent(Answer answer) => answer.Breach is null && !answer.Vector.Rules.Contains(PortRules.Modes);

    private Misbehaviour Silence(IReadOnlyList<Answer> answers)
    {
        if (answers[0].MissingFile is not null && answers.Where(CountsAsSilent).All(answer => answer.MissingFile is not null))
        {
            return new(ContractRules.Empty, $"no file named '{answers[0].MissingFile}' appeared", answers[0].Stderr);
        }

        return new(ContractRules.Empty, Coverage.UnknownNames.Count == 0
            ? "the decoder printed no record with a judged field"
            : $"the decoder printed none of the judged fields, only {string.Join(", ", Coverage.UnknownNames.Take(12))}");
    }

    private bool Fails(Violation violation, Cause cause) => cause.Fails(Criteria.Strict) && violation.Rule.Level >= Criteria.FailingLevel;

    private bool Excused(Violation violation, Cause cause) => Criteria.KnownFailures.Excuses(violation, cause);

    private VectorResult ResultOf(Vector vector, List<Judgement> judgements)
    {
        var causes = Causes.Where(cause => cause.In(vector).Any()).ToList();
        return new(vector, judgements.Count == 0 ? VectorStatus.NotRun : StatusOf(vector, causes), judgements, causes);
    }

    private VectorStatus StatusOf(Vector vector, List<Cause> causes)
    {
        var failures =
            from cause in causes
            from violation in cause.In(vector)
            where Fails(violation, cause)
            select (Violation: violation, Cause: cause);
        var isListed = Criteria.KnownFailures.Lists(vector);
        if (failures.Any())
        {
            var isExcused = isListed || failures.All(failure => Excused(failure.Violation, failure.Cause));
            return isExcused ? VectorStatus.KnownFailure : VectorStatus.Failed;
        }

        if (isListed && !causes.Exists(cause => cause.Rule.FormerMust is not null))
        {
            return VectorStatus.UnexpectedPass;
        }

        return causes.Count > 0 ? VectorStatus.Warned : VectorStatus.Passed;
    }
}
