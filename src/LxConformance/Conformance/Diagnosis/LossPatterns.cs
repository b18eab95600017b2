using LxConformance.Conformance.Judging;
using LxConformance.Conformance.Records;
using LxConformance.Conformance.Vectors;

namespace LxConformance.Conformance.Diagnosis;

/// <summary>Looks for what the packets that got no record have in common.</summary>
internal static class LossPatterns
{
    private const int FewestForAPattern = 3;

    public static IEnumerable<string> For(Violation example, Judgement judgement)
    {
        var expected = judgement.Vector.Expected;
        var rows = Enumerable.Range(0, expected.Count).Where(row => expected[row].Presence == Presence.Required)
            .ToLookup(row => judgement.RecordFor(row) is null);
        var (lost, kept) = (rows[true].ToList(), rows[false].ToList());
        if (example.Kind != ViolationKind.MissingRecord || lost.Count < FewestForAPattern)
        {
            return [];
        }

        if (kept.Count == 0 || kept[^1] < lost[0])
        {
            return [kept.Count == 0 ? "no packet of this vector got a record" : $"no record comes after that of packet {kept[^1]}"];
        }

        return expected[lost[0]].Values
            .Where(value => !value.MayBeAbsent && lost.TrueForAll(row => Has(row, value.Field, value.Value))
                && !kept.Exists(row => Has(row, value.Field, value.Value)))
            .Take(1).Select(value => $"records are missing exactly when {value.Field} is {value.Field.Show(value.Value)}");

        bool Has(int row, Field field, double value) => expected[row].For(field)?.Value == value;
    }
}
