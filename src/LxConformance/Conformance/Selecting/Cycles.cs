using LxConformance.Conformance.Rules;
using LxConformance.Conformance.Vectors;
using LxConformance.Protocol.Framing;

namespace LxConformance.Conformance.Selecting;

/// <summary>Finds the rounds of the cyclic slots that every right program has seen whole.</summary>
internal static class Cycles
{
    /// <summary>
    /// For each row, whether it is in a run of ordinary packets from PC 0 to the next PC 0. A program may print a cycle's row
    /// only when the next cycle starts.
    /// </summary>
    public static bool[] WholeRows(Vector vector, int cyclicTypeIndex)
    {
        var rows = vector.Expected;
        var isWhole = new bool[rows.Count];
        for (var start = 0; start + Slot.Count < rows.Count; start++)
        {
            if (Enumerable.Range(0, Slot.Count + 1).All(step => Continues(rows[start], rows[start + step], step % Slot.Count)))
            {
                isWhole.AsSpan(start, Slot.Count).Fill(true);
            }
        }

        return isWhole;

        // A row cites its mode's rule, so a change of rule within the round is a change of mode.
        bool Continues(ExpectedRecord first, ExpectedRecord row, int pc) => PcOf(vector, row) == pc
            && row.IsRequiredAt(RuleLevel.Must)
            && TypeOf(vector, row, cyclicTypeIndex) == 0
            && (row.Rule == first.Rule || row.Rule?.Topic == Rule.FramingTopic);
    }

    public static int PcOf(Vector vector, ExpectedRecord row) => ByteOf(vector, row, FrameFormat.PcIndex);

    public static int TypeOf(Vector vector, ExpectedRecord row, int index) => ByteOf(vector, row, index) & FrameFormat.CyclicTypeBits;

    private static int ByteOf(Vector vector, ExpectedRecord row, int index) => vector.Bytes.ElementAtOrDefault(row.Offset + index);
}
