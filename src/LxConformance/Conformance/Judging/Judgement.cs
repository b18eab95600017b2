using LxConformance.Conformance.Records;
using LxConformance.Conformance.Rules;
using LxConformance.Conformance.Vectors;

namespace LxConformance.Conformance.Judging;

/// <summary>One vector's answer, aligned and compared.</summary>
internal sealed class Judgement
{
    private readonly RecordComparer comparer;
    private readonly int[] pairs;

    public Judgement(Suite suite, Answer answer, FieldSet judged, FieldSet unreliable = default)
    {
        Suite = suite;
        Answer = answer;
        var judgesOptional = (answer.Printed & judged).In(suite.Fields).Any(field => field.IsOptional);
        Vector = judgesOptional && IsWhole ? suite.WithOptionalFields(answer.Vector) : answer.Vector;
        var misbehaviour = answer.Breach;

        // A flood is not aligned: it says nothing about the packets, and would take long to say it.
        var records = misbehaviour?.Rule == ContractRules.Size ? [] : answer.Output.Records;
        comparer = new(suite, Vector, records, judged, answer.Selection) { Unreliable = unreliable };
        pairs = new Aligner(comparer).Align();

        // What follows from a crash is the crash, and not findings of its own.
        if (misbehaviour is not null)
        {
            Violations.Add(Describe(misbehaviour));
        }
        else if (answer.Summary is { } summary)
        {
            Violations.AddRange(summary.Violations);
            Observations.AddRange(summary.Observations);
        }
        else
        {
            Compare(records);
        }

        FramingFault = Violations.Find(violation => violation.Kind != ViolationKind.WrongValue && violation.Rule.Level == RuleLevel.Must);
        if (answer.PortSettings is { Rule.Level: > RuleLevel.Info } settings)
        {
            Violations.Add(new(Vector, ViolationKind.PortSettings, settings.Rule, Row: -1) { Message = settings.Message });
        }
    }

    public Suite Suite { get; }

    public Answer Answer { get; }

    public Vector Vector { get; }

    /// <summary>It has its rows and records, and not only a <see cref="Summary"/> of them.</summary>
    public bool IsWhole => Answer.Summary is null;

    /// <summary>Breaches of MUST and SHOULD rules, in the stream's order.</summary>
    public List<Violation> Violations { get; } = [];

    /// <summary>For each informational rule, whether the decoder met the vector's expectation.</summary>
    public List<(Rule Rule, bool Met)> Observations { get; } = [];

    /// <summary>The first MUST that is broken by something other than a value: a record lost or invented, or a crash.</summary>
    public Violation? FramingFault { get; }

    /// <summary>The fields that are wrong here in ordinary packets which all got their records.</summary>
    public FieldSet PlainlyWrong => FramingFault is null
        ? FieldSet.Of(Violations.Where(violation => violation.IsPlain).Select(violation => violation.Field!))
        : default;

    /// <summary>Judges a run. A field that is simply wrong would pull records out of line, so a second pass gives it no weight.</summary>
    public static Judgement[] OfAll(Suite suite, IReadOnlyList<Answer> answers, FieldSet judged)
    {
        var judgements = new Judgement[answers.Count];
        Parallel.For(0, answers.Count, index => judgements[index] = new(suite, answers[index], judged));
        var unreliable = FieldSet.Union(judgements.Select(judgement => judgement.PlainlyWrong));
        if (unreliable.IsEmpty)
        {
            return judgements;
        }

        Parallel.For(0, answers.Count, index =>
        {
            if (judgements[index].Violations.Exists(violation => violation.Field is not { } field || !unreliable.Contains(field)))
            {
                judgements[index] = new(suite, answers[index], judged, unreliable);
            }
        });
        return judgements;
    }

    /// <summary>In how many of the vector's own rows a field is due. A port's padding varies from run to run, and is left out.</summary>
    public int RowsDue(Field field) => Answer.Summary?.RowsDue(field)
        ?? Vector.Expected.Skip(Vector.Padding.RowsBefore).SkipLast(Vector.Padding.RowsAfter).Count(row => row.Due.Contains(field));

    public DecodedRecord? RecordFor(int row) => pairs[row] == Aligner.Unpaired ? null : Answer.Output.Records[pairs[row]];

    /// <summary>The record that was printed before that of a row; null when the row has none, or the first.</summary>
    public DecodedRecord? RecordBefore(int row) => pairs[row] > 0 ? Answer.Output.Records[pairs[row] - 1] : null;

    private Violation Describe(Misbehaviour misbehaviour)
    {
        // A decoder that ends only under some condition has failed to handle it. One that lxconf stopped may just be slow.
        var hasEnded = misbehaviour.Rule == ContractRules.Exit;
        var rule = hasEnded && Vector.Condition is { Level: RuleLevel.Must } condition ? condition : misbehaviour.Rule;
        return new(Vector, ViolationKind.Misbehaviour, rule, Row: -1)
        {
            Message = misbehaviour.Message,
            Stderr = misbehaviour.Stderr,
            Likely = misbehaviour.Likely,
        };
    }

    private void Compare(List<DecodedRecord> records)
    {
        var next = 0;
        var lastPaired = -1;
        for (var row = 0; row < pairs.Length; row++)
        {
            if (pairs[row] != Aligner.Unpaired)
            {
                NoteSurplus(records, next, pairs[row], lastPaired);
                CompareValues(row, records[pairs[row]]);
                NoteInvention(row, pairs[row]);
                next = pairs[row] + 1;
                lastPaired = row;
            }
            else if (comparer.MissingRule(row, printed: next) is { } rule)
            {
                // When the records stop for good, a thread may have died, or an error been caught and printed.
                var isAtEnd = next == records.Count;
                var stderr = isAtEnd ? Answer.Stderr : "";
                Note(new(Vector, ViolationKind.MissingRecord, rule, row) { Stderr = stderr, IsAtStop = isAtEnd && Answer.FellSilent });
            }
        }

        NoteSurplus(records, next, records.Count, lastPaired);
    }

    private void NoteInvention(int row, int index)
    {
        if (comparer.Invented(row, index) is { } field)
        {
            var record = comparer.Records[index];
            var message = $"output line {record.Line} gives {field} as {record.Show(field)}, which no packet at PC {field.Slots[^1]} held";
            Note(new(Vector, ViolationKind.SurplusRecord, comparer.SurplusRule, Row: -1) { Actual = record, Message = message });
        }
    }

    private void NoteSurplus(List<DecodedRecord> records, int from, int to, int after)
    {
        for (var index = from; index < to; index++)
        {
            Note(new(Vector, ViolationKind.SurplusRecord, comparer.SurplusRule, after) { Actual = records[index] });
        }
    }

    private void CompareValues(int row, DecodedRecord actual)
    {
        var expected = Vector.Expected[row];
        var mayObserve = (expected.Rule ?? Vector.Condition)?.Level == RuleLevel.Info;
        foreach (var value in expected.Values)
        {
            var right = value.Accepts(actual[value.Field]);
            if ((right && !mayObserve && value.Rule is null) || !comparer.IsJudged(value))
            {
                continue;
            }

            var rule = comparer.RuleOf(expected, value);
            if (!right)
            {
                Note(new(Vector, ViolationKind.WrongValue, rule, row) { Expectation = value, Actual = actual });
            }
            else if (rule.Level == RuleLevel.Info)
            {
                Observations.Add((rule, true));
            }
        }
    }

    private void Note(Violation violation)
    {
        if (violation.Rule.Level == RuleLevel.Info)
        {
            Observations.Add((violation.Rule, false));
        }
        else
        {
            Violations.Add(violation);
        }
    }
}
