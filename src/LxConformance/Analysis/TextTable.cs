using LxConformance.Foundation;

namespace LxConformance.Analysis;

/// <summary>Lines up cells for a terminal.</summary>
internal static class TextTable
{
    /// <summary>A row's last cell may run on, and does not widen its column.</summary>
    public static IEnumerable<string> Lines(IEnumerable<string[]> rows)
    {
        var shown = rows.Select(row => row.Select(cell => Printable.Escape(cell)).ToArray()).ToList();
        var widths = Enumerable.Range(0, shown.Select(row => row.Length).DefaultIfEmpty().Max())
            .Select(column => shown.Max(row => column < row.Length - 1 ? row[column].Length : 0)).ToArray();
        return shown.Select(row => ("  " + string.Join("  ", row.Select((cell, column) => cell.PadRight(widths[column])))).TrimEnd());
    }
}
