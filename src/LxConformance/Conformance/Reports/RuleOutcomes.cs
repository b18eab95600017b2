using LxConformance.Conformance.Judging;
using LxConformance.Conformance.Rules;

namespace LxConformance.Conformance.Reports;

/// <summary>How far a run shows each rule to be kept.</summary>
internal static class RuleOutcomes
{
    /// <summary>Each rule with the vectors that aim at it, and how it came out.</summary>
    public static IEnumerable<(Rule Rule, int Vectors, string Outcome)> Of(Certification certification)
    {
        var ran = certification.Judgements.ToList();
        foreach (var rule in certification.Suite.Rules.Concat(ContractRules.All))
        {
            var aimed = ContractRules.All.Contains(rule) ? ran : ran.FindAll(judgement => judgement.Vector.Rules.Contains(rule));
            yield return (rule, aimed.DistinctBy(judgement => judgement.Vector.Id).Count(), OutcomeOf(certification, rule, aimed));
        }

        foreach (var cause in certification.Causes.Where(cause => PortRules.All.Contains(cause.Rule)))
        {
            yield return (cause.Rule, cause.VectorIds.Count(), cause.Fails(certification.Criteria.Strict) ? "failed" : "warned");
        }
    }

    private static string OutcomeOf(Certification certification, Rule rule, List<Judgement> aimed)
    {
        if (certification.Causes.FirstOrDefault(cause => cause.Rule == rule) is { } cause)
        {
            return cause.Fails(certification.Criteria.Strict) ? "failed" : "warned";
        }

        if (ContractRules.All.Contains(rule))
        {
            return aimed.Exists(judgement => judgement.Answer.Misbehaviour?.Rule == rule) ? "failed" : "passed";
        }

        var fields = certification.Suite.Fields.Where(field => field.Rule == rule).ToList();
        var lacksItsFields = fields.Count > 0 && !fields.Exists(certification.Coverage.Judged.Contains);
        if (aimed.Count == 0 || certification.Coverage.PrintedNothing || lacksItsFields)
        {
            return "not_tested";
        }

        if (rule.Level == RuleLevel.Info)
        {
            return "informational";
        }

        var violations = aimed.SelectMany(judgement => judgement.Violations);
        var isObscured = violations.Any(violation => violation.Rule == rule || violation.Kind != ViolationKind.WrongValue);
        return isObscured ? "inconclusive" : "passed";
    }
}
