namespace LxConformance.Conformance.Learning;

/// <summary>Follows a column of samples through the probes, whatever records are missing from it.</summary>
internal static class Trail
{
    private const int LongestGap = 300;
    private const int RecordsTriedFirst = 12;

    /// <summary>By probe and record: the next row that has the record's value, or -1. Null when the column is plainly another.</summary>
    public static int[][]? Follow(PrintedColumn column, Guess guess, IReadOnlyList<Probe> probes)
    {
        var tried = column.Numbers[0].Where(double.IsFinite).Take(RecordsTriedFirst).ToList();
        var known = tried.Count(printed => Array.Exists(probes[0][guess.Field], sent => guess.Agrees(printed, sent)));
        if (4 * known < 3 * tried.Count || !tried.Distinct().Skip(1).Any())
        {
            return null;
        }

        return [.. probes.Select((probe, index) => Follow(column.Numbers[index], guess, probe[guess.Field]))];
    }

    private static int[] Follow(double[] printed, Guess guess, double[] sent)
    {
        var rows = new int[printed.Length];
        var next = 0;
        for (var record = 0; record < printed.Length; record++)
        {
            var repeatsLast = next > 0 && guess.Agrees(printed[record], sent[next - 1]);
            var reach = Math.Min(repeatsLast ? 1 : LongestGap, sent.Length - next);
            rows[record] = Array.FindIndex(sent, next, reach, value => guess.Agrees(printed[record], value));
            next = rows[record] < 0 ? next : rows[record] + 1;
            rows[record] = rows[record] < 0 && repeatsLast ? next - 1 : rows[record];
        }

        return rows;
    }
}
