namespace LxConformance.Foundation;

/// <summary>Finds the valid word that a mistyped one most likely meant.</summary>
internal static class Spelling
{
    private const int LongestCompared = 100;
    private const int MostListed = 12;

    /// <summary>The message for a word that is not one of <paramref name="valid"/>: "unknown device 'fx3'; did you mean 'fx2'?"</summary>
    public static string Unknown(string kind, string word, IEnumerable<string> valid)
    {
        var words = valid.ToList();
        var advice = Nearest(word, words) is { } nearest ? $"; did you mean '{nearest}'?"
            : words.Count is > 0 and <= MostListed ? $"; choose from {string.Join(", ", words)}"
            : "";
        return $"unknown {kind} '{Printable.Excerpt(word)}'{advice}";
    }

    /// <summary>The closest word, or null when even that one has little in common with <paramref name="word"/>.</summary>
    public static string? Nearest(string word, IEnumerable<string> valid) => word.Length > LongestCompared
        ? null
        : valid
            .Select(candidate => (Word: candidate, Edits: Edits(word.ToLowerInvariant(), candidate.ToLowerInvariant())))
            .Where(candidate => candidate.Edits <= Math.Max(word.Length, candidate.Word.Length) / 2)
            .OrderBy(candidate => candidate.Edits)
            .Select(candidate => candidate.Word)
            .FirstOrDefault();

    // Levenshtein distance, with a swap of two neighbours counted as one edit.
    private static int Edits(string from, string to)
    {
        var edits = new int[from.Length + 1, to.Length + 1];
        for (var i = 0; i <= from.Length; i++)
        {
            for (var j = 0; j <= to.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    edits[i, j] = i + j;
                    continue;
                }

                var replace = edits[i - 1, j - 1] + (from[i - 1] == to[j - 1] ? 0 : 1);
                var swapped = i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1];
                var swap = swapped ? edits[i - 2, j - 2] + 1 : replace;
                edits[i, j] = Math.Min(Math.Min(replace, swap), Math.Min(edits[i - 1, j], edits[i, j - 1]) + 1);
            }
        }

        return edits[from.Length, to.Length];
    }
}
