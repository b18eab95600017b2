namespace LxConformance.Conformance.Printing;

/// <summary>Finds the blocks of a program that prints one record as several labelled lines.</summary>
internal static class Blocks
{
    /// <summary>A block ends at an empty line, and before a line whose first two words it already has.</summary>
    public static IEnumerable<List<PrintedLine>> Of(IEnumerable<PrintedLine> lines)
    {
        var block = new List<PrintedLine>();
        var openings = new HashSet<string>();
        foreach (var line in lines)
        {
            var opening = FirstWords(line);
            if (block.Count > 0 && (openings.Contains(opening) || line.Number > block[^1].Number + 1))
            {
                yield return block;
                block = [];
                openings.Clear();
            }

            block.Add(line);
            openings.Add(opening);
        }

        if (block.Count > 0)
        {
            yield return block;
        }
    }

    private static string FirstWords(PrintedLine line) => string.Join(' ', line.Tokens
        .SkipWhile(token => token.Kind != TokenKind.Word).TakeWhile(token => token.Kind == TokenKind.Word).Take(2)
        .Select(token => line.Text[token.Start..token.End]));
}
