using System.Collections;

namespace LxConformance.Conformance.Rules;

/// <summary>Collects rules as they are declared, so that none can be left out of the catalogue.</summary>
internal sealed class RuleList : IEnumerable<Rule>
{
    private readonly List<Rule> rules = [];

    public Rule Add(Rule rule)
    {
        rules.Add(rule);
        return rule;
    }

    public Rule Must(string id, string clause, string explanation) => Add(Rule.Must(id, clause, explanation));

    /// <summary>A MUST about finding the packets. One bug tends to break several, so their findings share an entry.</summary>
    public Rule Framing(string id, string clause, string explanation) =>
        Add(Rule.Must(id, clause, explanation) with { Topic = Rule.FramingTopic });

    public IEnumerator<Rule> GetEnumerator() => rules.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
