using LxConformance.Conformance.Records;
using LxConformance.Conformance.Selecting;

namespace LxConformance.Conformance.Learning;

/// <summary>Which packet each record of a table stands for.</summary>
/// <param name="Selection">The selection that fits best.</param>
/// <param name="Rows">By probe and record: the row, or -1.</param>
/// <param name="IsExact">The program printed as many records as the selection calls for, in every clean probe.</param>
/// <param name="Score">See <see cref="MatchScore"/>. It is 0 when only the count of records speaks for it.</param>
internal sealed record RowMatch(Selection Selection, int[][] Rows, bool IsExact, double Score)
{
    /// <summary>No selection is even near: these lines come on a condition of the program's own, as an alarm does.</summary>
    public bool IsIrregular { get; init; }
}

/// <summary>Finds the selection that accounts for a table.</summary>
internal sealed class RowMatcher(Suite suite, IReadOnlyList<Probe> probes, Selections selections)
{
    private const double LeastScore = 30;
    private const double CountTolerance = 0.1;
    private const double LeastOverlap = 0.6;

    private readonly int[] clean = [.. Enumerable.Range(0, probes.Count).Where(probe => !probes[probe].IsLossy)];

    /// <summary>Whether a batch of these many samples is worth trying.</summary>
    public bool IsLikelyBatch(int[] counts) =>
        selections.Stretches.Any(stretch => clean.Sum(probe => counts[probe]) <= 1.1 * clean.Sum(probe => stretch.Rows[probe].Length));

    /// <summary>The best of the selections that call for about as many records as there are; null when none does.</summary>
    public RowMatch? InOrder(Table table)
    {
        var score = new MatchScore(suite, probes, table);
        var best = default((RowMatch Match, int Distance)?);
        foreach (var prediction in selections.For(table).Where(prediction => IsNear(prediction, table)))
        {
            var match = Match(table, prediction, score);
            var distance = clean.Sum(probe => Math.Abs(prediction.Rows[probe].Length - table.Counts[probe]));
            if (best is not { } other || (match.Score, match.IsExact, -distance).CompareTo((other.Match.Score, other.Match.IsExact, -other.Distance)) > 0)
            {
                best = (match, distance);
            }

            // A record for every packet leaves no room for another account.
            if (distance == 0 && prediction.Selection.Description.Length == 0)
            {
                break;
            }
        }

        return best?.Match;
    }

    /// <summary>
    /// For a program that loses or repeats records: follows a column of samples through the stream, and takes the selection
    /// that is nearest. Null when no column holds samples.
    /// </summary>
    public RowMatch? ByValue(Table table)
    {
        var trails =
            from column in table.Columns.Where(column => !column.IsWords && !column.IsPresence)
            from guess in Guess.AllFor(column, suite).Where(guess => selections.IsSample(guess.Field) && guess.Field.Sources.Length < 2)
            select Trail.Follow(column, guess, probes);
        if (trails.OfType<int[][]>().MaxBy(Followed) is not { } rows || 2 * Followed(rows) < table.Counts.Sum())
        {
            return null;
        }

        var nearest = selections.For(table).Select(prediction => (prediction.Selection, Overlap: Overlap(prediction, rows)))
            .MaxBy(candidate => candidate.Overlap);
        return nearest.Overlap < LeastOverlap
            ? new(Selection.All, rows, IsExact: false, LeastScore) { IsIrregular = true }
            : new(nearest.Selection with { Batch = table.Batch }, rows, IsExact: false, LeastScore);

        static int Followed(int[][] trail) => trail.Sum(probe => probe.Count(row => row >= 0));
    }

    private double Overlap(Prediction prediction, int[][] rows)
    {
        var both = 0.0;
        var either = 0;
        foreach (var probe in clean)
        {
            var printed = rows[probe].Where(probes[probe].IsOwn).ToHashSet();
            var predicted = Array.FindAll(prediction.Rows[probe], probes[probe].IsOwn);
            var shared = predicted.Count(printed.Contains);
            both += shared;
            either += printed.Count + predicted.Length - shared;
        }

        return both / Math.Max(either, 1);
    }

    private bool IsNear(Prediction prediction, Table table) => Array.TrueForAll(clean, probe =>
    {
        var slack = (CountTolerance * prediction.Rows[probe].Length) + table.Batch + Leeway(prediction.Selection);
        return table.Counts[probe] <= prediction.Rows[probe].Length + slack && table.Counts[probe] >= Owed(prediction, probe) - slack;
    }) && clean.Sum(probe => prediction.Rows[probe].Length) > clean.Length;

    // A program on a port is stopped while ordinary packets still come, and may not have printed those.
    private int Owed(Prediction prediction, int probe) => prediction.Rows[probe].Count(row => row < probes[probe].End);

    // A program that compares may start from a value of its own, or print once before any has come.
    private static int Leeway(Selection selection) => selection.Watched.Count > 0 ? selection.Watched.Count + 1 : 0;

    private RowMatch Match(Table table, Prediction prediction, MatchScore score)
    {
        var selection = prediction.Selection;
        var rows = new int[probes.Count][];
        var shifts = new int[probes.Count];
        var total = 0.0;
        for (var probe = 0; probe < probes.Count; probe++)
        {
            var predicted = prediction.Rows[probe];
            var count = table.Counts[probe];
            var (shift, bits) = Shifts(prediction, table, probe)
                .Select(candidate => (Shift: candidate, Bits: score.Of(probe, predicted, candidate, count))).MaxBy(tried => tried.Bits);
            var isLeftOut = probes[probe].IsLossy && bits == 0 && count != predicted.Length;
            rows[probe] = [.. Enumerable.Range(shift, count).Select(at => isLeftOut || at < 0 || at >= predicted.Length ? -1 : predicted[at])];
            shifts[probe] = shift;
            total += bits;
        }

        total = total < LeastScore ? 0 : total;
        var awaited = selection.Watched.Count == 0 && clean.Any(probe => shifts[probe] > 0) ? Awaited(prediction, shifts) : null;
        var keepsBack = table.Batch > 1 && KeepsBackABatch(table, prediction);
        var isExact = Array.TrueForAll(clean, probe =>
        {
            var printed = table.Counts[probe] + (awaited is null ? 0 : shifts[probe]);
            var fewest = (total > 0 ? Owed(prediction, probe) : prediction.Rows[probe].Length) - Leeway(selection);
            var most = prediction.Rows[probe].Length + Leeway(selection) + (selection.Every > 1 ? 1 : 0);
            return printed >= fewest - (keepsBack ? table.Batch - 1 : 0) && printed <= most;
        });
        return new(selection with { Awaited = awaited, Batch = keepsBack ? table.Batch : 1 }, rows, isExact, total);
    }

    private static IEnumerable<int> Shifts(Prediction prediction, Table table, int probe)
    {
        var leeway = Leeway(prediction.Selection);
        var missing = prediction.Rows[probe].Length - table.Counts[probe];
        return Enumerable.Range(-leeway, (2 * leeway) + 1).Append(Math.Max(missing, 0)).Distinct().OrderBy(Math.Abs);
    }

    private bool KeepsBackABatch(Table table, Prediction prediction) => clean.All(probe => table.Counts[probe] % table.Batch == 0)
        && clean.Any(probe => table.Counts[probe] < prediction.Rows[probe].Length);

    /// <summary>The cyclic field whose arrival the first record follows in every probe.</summary>
    private Field? Awaited(Prediction prediction, int[] shifts) => suite.Fields.FirstOrDefault(field => field.Slots.Length > 0
        && clean.All(probe => Array.FindIndex(probes[probe][field], double.IsFinite) is >= 0 and var arrival
            && prediction.Rows[probe].Count(row => row < arrival) == shifts[probe]));
}
