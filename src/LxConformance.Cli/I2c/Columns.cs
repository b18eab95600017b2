namespace LxConformance.Cli.I2c;

/// <summary>Plain aligned text, which reads the same in a terminal, a log and a diff.</summary>
internal static class Columns
{
    /// <summary>Prints rows, indented. <paramref name="alignment"/> has an l or an r for each column.</summary>
    public static void Print(string alignment, params IEnumerable<string[]> rows)
    {
        var table = rows.ToList();
        var widths = alignment.Select((_, column) => table.Max(row => row[column].Length)).ToList();
        foreach (var row in table)
        {
            var cells = row.Select(
                (cell, column) => alignment[column] == 'r' ? cell.PadLeft(widths[column]) : cell.PadRight(widths[column]));
            Console.WriteLine($"  {string.Join("  ", cells)}".TrimEnd());
        }
    }

    /// <summary>Prints a list item, wrapped at spaces.</summary>
    public static void PrintItem(string text)
    {
        const int Width = 100;
        var line = "  -";
        foreach (var word in text.Split(' '))
        {
            if (line.Length + word.Length >= Width)
            {
                Console.WriteLine(line);
                line = "   ";
            }

            line += $" {word}";
        }

        Console.WriteLine(line);
    }
}
