using LxConformance.Conformance.Records;
using LxConformance.Conformance.Vectors;

namespace LxConformance.Conformance.Judging;

/// <summary>
/// Pairs a decoder's records with the expected ones at the least cost, as a diff would, so that one lost packet is one finding.
/// If any pairing breaks no MUST, the one returned breaks none.
/// </summary>
internal sealed class Aligner(RecordComparer comparer, IReadOnlyList<ExpectedRecord> expected, IReadOnlyList<DecodedRecord> actual)
{
    public const int Unpaired = -1;

    // How far a failing alignment may trail the best one and still be followed. It affects the explanation, never the verdict.
    private const long Beam = 40 * RecordComparer.UnpairedCost;
    private const int WidestFailingBand = 512;
    private const long Unreachable = long.MaxValue / 2;

    private enum Move : byte
    {
        Pair,
        Missing,
        Surplus,
    }

    /// <summary>For each expected record, the index of the decoder's, or <see cref="Unpaired"/>.</summary>
    public int[] Align() => actual.Count == expected.Count && (IsFaultlessInStep() || HasWitness())
        ? [.. Enumerable.Range(0, expected.Count)]
        : Search(faultless: true) ?? Search(faultless: false)!;

    // The usual case: one right record for each packet.
    private bool IsFaultlessInStep()
    {
        var row = 0;
        while (row < expected.Count && comparer.PairCost(expected[row], actual[row]) <= RecordComparer.NegligibleCost)
        {
            row++;
        }

        return row == expected.Count;
    }

    // A field that changes with every packet, and is right in every record, shows them to be in step however wrong the rest is.
    private bool HasWitness() =>
        expected[0].Values.Any(value => Enumerable.Range(0, expected.Count).All(row => IsRightAndNew(value.Field, row)));

    private bool IsRightAndNew(Field field, int row) =>
        expected[row].For(field) is { } value && field.Agrees(value.Value, actual[row][field])
        && (row == 0 || actual[row][field] != actual[row - 1][field]);

    // Edit distance, keeping of each row only the band of columns that is still worth following.
    private int[]? Search(bool faultless)
    {
        var bands = new List<(int Start, Move[] Moves)>(expected.Count + 1);
        var (costs, next, moves) = (new long[actual.Count + 1], new long[actual.Count + 1], new Move[actual.Count + 1]);
        var (start, end) = (0, 1);
        for (var row = -1; row < expected.Count; row++)
        {
            // A failing alignment must account for every record, however dear that is.
            var toTheEnd = !faultless && row == expected.Count - 1;
            var missingCost = row < 0 ? 0 : comparer.MissingCost(expected[row]);
            var (best, column) = (Unreachable, start);
            for (; column <= actual.Count; column++)
            {
                var (cost, move) = Cheapest(row, column, missingCost);
                best = Math.Min(best, cost);
                if (column > end && cost > Limit(best) && !toTheEnd)
                {
                    break;
                }

                (next[column], moves[column]) = (cost, move);
            }

            if (best > Limit(best))
            {
                return null;
            }

            bands.Add((start, moves[start..column]));
            (costs, next) = (next, costs);
            (start, end) = toTheEnd ? (start, column) : Narrow(costs, start, column, Limit(best), faultless);
        }

        return end == actual.Count + 1 ? TraceBack(bands) : null;

        long Limit(long best) => faultless ? RecordComparer.MustCost - 1 : best + Beam;

        (long Cost, Move Move) Cheapest(int row, int column, long missingCost)
        {
            var cheapest = (Cost: column < end ? costs[column] + missingCost : Unreachable, Move: Move.Missing);
            if (row >= 0 && column > start && column <= end)
            {
                var paired = costs[column - 1] + comparer.PairCost(expected[row], actual[column - 1]);
                cheapest = paired <= cheapest.Cost ? (paired, Move.Pair) : cheapest;
            }

            var surplus = column > start ? next[column - 1] + comparer.SurplusCost : long.MaxValue;
            return surplus < cheapest.Cost ? (surplus, Move.Surplus) : cheapest;
        }
    }

    private static (int Start, int End) Narrow(long[] costs, int start, int end, long limit, bool faultless)
    {
        while (true)
        {
            var tooWide = !faultless && end - start > WidestFailingBand;
            if (costs[start] > limit || (tooWide && costs[start] > costs[end - 1]))
            {
                start++;
            }
            else if (costs[end - 1] > limit || tooWide)
            {
                end--;
            }
            else
            {
                return (start, end);
            }
        }
    }

    private int[] TraceBack(List<(int Start, Move[] Moves)> bands)
    {
        var pairs = new int[expected.Count];
        for (int row = expected.Count - 1, column = actual.Count; row >= 0;)
        {
            var (start, moves) = bands[row + 1];
            switch (moves[column - start])
            {
                case Move.Pair:
                    pairs[row--] = --column;
                    break;
                case Move.Missing:
                    pairs[row--] = Unpaired;
                    break;
                default:
                    column--;
                    break;
            }
        }

        return pairs;
    }
}
