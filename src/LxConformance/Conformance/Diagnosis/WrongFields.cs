using LxConformance.Conformance.Judging;
using LxConformance.Conformance.Records;

namespace LxConformance.Conformance.Diagnosis;

/// <summary>The fields that a decoder gets wrong in ordinary packets, and which of those go back to another.</summary>
internal sealed class WrongFields
{
    private readonly Dictionary<Field, Hypothesis?> accounts = [];

    public WrongFields(IReadOnlyList<Judgement> judgements)
    {
        var ordinary = judgements.Where(judgement => judgement.Vector.Condition is null && judgement.Answer.Breach is null).ToList();
        var framed = ordinary.FindAll(judgement => judgement.FramingFault is null);
        var everyFramed = judgements.Where(judgement => judgement.FramingFault is null).ToList();
        foreach (var field in WrongIn(framed))
        {
            accounts[field] = Hypotheses.For(field, everyFramed);
        }

        // A decoder may lose a packet in every vector. A field is then wrong by itself if its own mistake explains all its values.
        foreach (var field in WrongIn(ordinary).Where(field => !HasOwnMistake(field)))
        {
            if (Hypotheses.For(field, ordinary) is { IsExact: true } account)
            {
                accounts[field] = account;
            }
            else if (field.Slots.Length < 2 && IsMostlyWrongAlone(field, ordinary))
            {
                accounts.TryAdd(field, null);
            }
        }
    }

    /// <summary>The field that this one only restates, as eeg1_uv does eeg1; or itself.</summary>
    public static Field Root(Field field) => field.Sources is [var source] && source.Bytes.SequenceEqual(field.Bytes) ? source : field;

    /// <summary>Whether one mistake in the field itself gives exactly the values that were printed.</summary>
    public bool HasOwnMistake(Field? field) => field is not null && accounts.GetValueOrDefault(field) is { IsExact: true };

    /// <summary>The wrong field that this one's errors go back to: one that it is made from, or the first with the same mistake.</summary>
    public Field? SourceOf(Field field)
    {
        if (Upstream(field) is { } upstream)
        {
            return upstream;
        }

        if (!accounts.TryGetValue(field, out var account))
        {
            return null;
        }

        return account?.SharedAs is { } shared
            ? accounts.Where(other => other.Value?.SharedAs == shared).MinBy(other => other.Key.Index).Key
            : field;
    }

    /// <summary>What is known of the mistakes in these fields, leaving out those that follow from another's.</summary>
    public IEnumerable<string> Accounts(IEnumerable<Field> fields) => fields.Distinct()
        .Where(field => accounts.ContainsKey(field) && Upstream(field) is null)
        .OrderBy(field => field.Index)
        .Select(field => accounts[field]?.Text).OfType<string>().Distinct();

    private static List<Field> WrongIn(List<Judgement> judgements) =>
    [
        .. judgements.SelectMany(judgement => judgement.Violations).Where(violation => violation.IsPlain)
            .Select(violation => violation.Field!).Distinct(),
    ];

    // Lost packets spoil a few values of a field that one packet carries, and a misplaced frame spoils most fields.
    private static bool IsMostlyWrongAlone(Field field, List<Judgement> judgements)
    {
        var due = Sample.Of(field, judgements).FindAll(sample => !sample.Expectation.MayBeAbsent);
        var alone = due.Count(sample => !sample.IsRight && sample.IsInOtherwiseRightRecord);
        return 2 * alone > due.Count;
    }

    private Field? Upstream(Field field) => HasOwnMistake(field) && Root(field) == field
        ? null
        : field.Sources.Select(SourceOf).FirstOrDefault(source => source is not null);
}
