using LxConformance.Foundation;

namespace LxConformance.Cli.I2c;

/// <summary>Prints the tables and lists of a report.</summary>
internal static class Columns
{
    /// <summary>Prints rows, indented. <paramref name="alignment"/> has an l or an r for each column.</summary>
    public static void Print(string alignment, params IEnumerable<string[]> rows)
    {
        foreach (var line in TextTable.Lines(rows, alignment))
        {
            Console.WriteLine(line);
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
