using System.Globalization;
using System.IO.Enumeration;
using LxConformance.Foundation;

namespace LxConformance.Conformance.Vectors;

/// <summary>One of several parts of a run, numbered from 1.</summary>
internal readonly record struct Shard(int Index, int Count)
{
    public static Shard Parse(string text) =>
        text.Split('/') is [var first, var second]
        && int.TryParse(first, CultureInfo.InvariantCulture, out var index)
        && int.TryParse(second, CultureInfo.InvariantCulture, out var count)
        && index >= 1 && index <= count
            ? new(index, count)
            : throw new InvalidInputException($"'{Printable.Excerpt(text)}' is not a shard; write i/n with i from 1 to n, such as 2/4");

    public override string ToString() => $"{Index}/{Count}";
}

/// <summary>Chooses vectors by ID. A pattern that matches nothing is an error, since it would pass by testing nothing.</summary>
internal sealed record VectorFilter(IReadOnlyList<string> Only, IReadOnlyList<string> Skip, Shard? Shard = null)
{
    public static VectorFilter All { get; } = new([], []);

    /// <summary>
    /// '*' stands for any characters and '?' for one. A folder's name stands for all in it, and the suite's may be left off.
    /// </summary>
    public static bool Matches(string pattern, string id)
    {
        string[] ids = [id, id[(id.IndexOf('/', StringComparison.Ordinal) + 1)..]];
        return ids.Any(form => FileSystemName.MatchesSimpleExpression(pattern, form)
            || FileSystemName.MatchesSimpleExpression(pattern.TrimEnd('/') + "/*", form));
    }

    public List<Vector> Apply(IReadOnlyList<Vector> vectors)
    {
        if (Only.Concat(Skip).FirstOrDefault(pattern => !vectors.Any(vector => Matches(pattern, vector.Id))) is { } idle)
        {
            var nearest = Spelling.Nearest(idle, vectors.Select(vector => vector.Id));
            var advice = nearest is null ? "see 'lxconf vectors list'" : $"did you mean '{nearest}'?";
            throw new InvalidInputException($"'{Printable.Excerpt(idle)}' matches no vector; {advice}");
        }

        var chosen = vectors
            .Where(vector => (Only.Count == 0 || Only.Any(pattern => Matches(pattern, vector.Id)))
                && !Skip.Any(pattern => Matches(pattern, vector.Id)))
            .Where((_, index) => Shard is not { } shard || index % shard.Count == shard.Index - 1)
            .ToList();
        return chosen.Count > 0 ? chosen : throw new InvalidInputException("--only, --skip and --shard together leave no vector to run");
    }
}
