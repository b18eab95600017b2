using LxConformance.Conformance.Records;
using LxConformance.Conformance.Selecting;
using LxConformance.Protocol.Framing;

namespace LxConformance.Conformance.Learning;

/// <summary>Which packet each record of a table stands for.</summary>
/// <param name="Selection">The selection that fits best.</param>
/// <param name="Rows">By probe and record: the row, or -1.</param>
/// <param name="IsExact">The program printed as many records as the selection calls for, in every clean probe.</param>
/// <param name="Score">The evidence of the values.</param>
internal sealed record RowMatch(Selection Selection, int[][] Rows, bool IsExact, Score Score = default)
{
    /// <summary>Some values speak for it, and not only the count of records.</summary>
    public bool IsShown => Score.Columns > 0;

    /// <summary>By how many records the program and the selection differ in the clean probes.</summary>
    public int Distance { get; init; }

    /// <summary>No selection is even near: these lines come on a condition of the program's own, as an alarm does.</summary>
    public bool IsIrregular { get; init; }
}

/// <summary>Finds the selection that accounts for a table.</summary>
internal sealed class RowMatcher(Suite suite, IReadOnlyList<Probe> probes, Selections selections)
{
    private const double LeastBits = 30;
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
        RowMatch? best = null;
        foreach (var prediction in selections.For(table).Where(prediction => IsNear(prediction, table)))
        {
            var match = Match(table, prediction, score);
            best = best is null || IsBetter(match, best) ? match : best;

            // A record for every packet leaves no room for another account.
            if (match.Distance == 0 && prediction.Selection.Description.Length == 0)
            {
                break;
            }
        }

        return best;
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
        var score = new Score(Columns: 1, LeastBits, Age: 0);
        return nearest.Overlap < LeastOverlap
            ? new(Selection.All, rows, IsExact: false, score) { IsIrregular = true }
            : new(nearest.Selection with { Batch = table.Batch }, rows, IsExact: false, score);

        static int Followed(int[][] trail) => trail.Sum(probe => probe.Count(row => row >= 0));
    }

    // Held values fit many selections equally well. Then the one that asks least of chance wins, or the simpler, which came first.
    private static bool IsBetter(RowMatch match, RowMatch best) => Rank(match).CompareTo(Rank(best)) > 0;

    private static (int Columns, bool IsExact, bool IsUncounted, int Nearness, int Freshness) Rank(RowMatch match)
    {
        // A program that skips broken cycles has a count of rows that says little about its PC.
        var distance = match.Selection.NeedsWholeCycles ? 1 : match.Distance;
        var age = match.Selection.Pcs.Count == 1 ? match.Score.Age : 0;
        return (match.Score.Columns, match.IsExact, match.Selection.Every == 1, -distance, -age);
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
        var slack = (CountTolerance * prediction.Rows[probe].Length) + table.Batch + Leeway(prediction.Selection) + 1;
        return table.Counts[probe] <= prediction.Rows[probe].Length + slack && table.Counts[probe] >= Owed(prediction, probe) - slack;
    }) && clean.Sum(probe => prediction.Rows[probe].Length) > clean.Length;

    // A program on a port is stopped while ordinary packets still come, and may not have printed those.
    private int Owed(Prediction prediction, int probe) => Probe.CountBefore(prediction.Rows[probe], probes[probe].End);

    // A program that compares may start from a value of its own, or print once before any has come.
    private static int Leeway(Selection selection) => selection.Watched.Count > 0 ? selection.Watched.Count + 1 : 0;

    private RowMatch Match(Table table, Prediction prediction, MatchScore score)
    {
        var rows = new int[probes.Count][];
        var shifts = new int[probes.Count];
        var total = default(Score);
        for (var probe = 0; probe < probes.Count; probe++)
        {
            var predicted = prediction.Rows[probe];
            var count = table.Counts[probe];
            var (shift, found) = Shifts(prediction, table, probe)
                .Select(candidate => (Shift: candidate, Score: score.Of(probe, predicted, candidate, count)))
                .MaxBy(tried => tried.Score.Columns);
            rows[probe] = [.. Enumerable.Range(shift, count).Select(at => at < 0 || at >= predicted.Length ? -1 : predicted[at])];
            shifts[probe] = shift;
            total += found;
        }

        total = total.Bits < LeastBits ? default : total;
        var selection = Refined(table, prediction, shifts);
        var distance = clean.Sum(probe => Math.Abs(prediction.Rows[probe].Length - table.Counts[probe] - Waited(probe)));
        return new(selection, rows, Array.TrueForAll(clean, HasItsCount), total) { Distance = distance };

        int Waited(int probe) => selection.Awaited is not null || selection.NeedsWholeCycles ? Math.Clamp(shifts[probe], 0, Slot.Count) : 0;

        bool HasItsCount(int probe)
        {
            var predicted = prediction.Rows[probe].Length;
            var heldBack = selection.NeedsWholeCycles ? 2 * selection.Pcs.Count : Waited(probe) + selection.Batch - 1;
            var fewest = (total.Columns > 0 ? Owed(prediction, probe) : predicted) - Leeway(selection) - heldBack;
            var most = predicted + Leeway(selection) + (selection.Every > 1 ? 1 : 0);
            return table.Counts[probe] >= fewest && table.Counts[probe] <= most;
        }
    }

    /// <summary>Adds what the program was seen to wait for: a whole cycle, a cyclic value, or a full batch.</summary>
    private Selection Refined(Table table, Prediction prediction, int[] shifts)
    {
        var selection = prediction.Selection;
        if (selection.Pcs.Count == 1)
        {
            var skipsRows = Enumerable.Range(0, probes.Count).Any(probe => table.Counts[probe] < prediction.Rows[probe].Length);
            return selection with { NeedsWholeCycles = skipsRows };
        }

        var waits = selection.Watched.Count == 0 && clean.Any(probe => shifts[probe] > 0);
        var keepsBack = table.Batch > 1 && KeepsBackABatch(table, prediction);
        return selection with { Awaited = waits ? Awaited(prediction, shifts) : null, Batch = keepsBack ? table.Batch : 1 };
    }

    private static IEnumerable<int> Shifts(Prediction prediction, Table table, int probe)
    {
        var leeway = Leeway(prediction.Selection);
        var missing = prediction.Rows[probe].Length - table.Counts[probe];
        int[] waits = missing > 0 ? [prediction.Selection.Pcs.Count == 1 ? 1 : 0, missing] : [];
        return Enumerable.Range(-leeway, (2 * leeway) + 1).Concat(waits).Distinct().OrderBy(Math.Abs);
    }

    private bool KeepsBackABatch(Table table, Prediction prediction) => clean.All(probe => table.Counts[probe] % table.Batch == 0)
        && clean.Any(probe => table.Counts[probe] < prediction.Rows[probe].Length);

    /// <summary>The cyclic field whose arrival the first record follows in every probe.</summary>
    private Field? Awaited(Prediction prediction, int[] shifts) => suite.Fields.FirstOrDefault(field => field.Slots.Length > 0
        && clean.All(probe => Array.FindIndex(probes[probe][field], double.IsFinite) is >= 0 and var arrival
            && Probe.CountBefore(prediction.Rows[probe], arrival) == shifts[probe]));
}
