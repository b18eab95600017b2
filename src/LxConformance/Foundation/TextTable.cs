namespace LxConformance.Foundation;

/// <summary>Plain aligned text, which reads the same in a terminal, a log and a diff.</summary>
internal static class TextTable
{
    /// <summary>
    /// Indented lines. <paramref name="alignment"/> has an r for each column that is set to the right. Any other last cell of a row
    /// may run on, and does not widen its column.
    /// </summary>
    public static IEnumerable<string> Lines(IEnumerable<string[]> rows, string alignment = "")
    {
        var shown = rows.Select(row => row.Select(cell => Printable.Escape(cell)).ToArray()).ToList();
        var widths = Enumerable.Range(0, shown.Select(row => row.Length).DefaultIfEmpty().Max())
            .Select(column => shown.Max(row => WidthNeeded(row, column))).ToArray();
        return shown.Select(row => $"  {string.Join("  ", row.Select(Padded))}".TrimEnd());

        bool IsRight(int column) => alignment.ElementAtOrDefault(column) == 'r';
        int WidthNeeded(string[] row, int column) => column < (IsRight(column) ? row.Length : row.Length - 1) ? row[column].Length : 0;
        string Padded(string cell, int column) => IsRight(column) ? cell.PadLeft(widths[column]) : cell.PadRight(widths[column]);
    }
}
