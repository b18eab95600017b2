using LxConformance.Foundation;

namespace LxConformance.Conformance.Records;

/// <summary>The names under which a decoder prints the contract's fields: the contract's own, but for those that --map replaces.</summary>
internal sealed class FieldNames
{
    private readonly Dictionary<string, Field> byName;

    public FieldNames(FieldTable table, IEnumerable<(string Theirs, string Ours)> map)
    {
        Table = table;
        var mapped = map.Select(pair => (pair.Theirs, Field: MappedField(table, pair.Theirs, pair.Ours))).ToList();
        byName = table.Except(mapped.Select(pair => pair.Field)).ToDictionary(field => field.Name);
        mapped.ForEach(pair => byName[pair.Theirs] = pair.Field);
    }

    public FieldTable Table { get; }

    public static (string Theirs, string Ours) ParsePair(string text) => text.LastIndexOf('=') is > 0 and var equals
        ? (text[..equals].Trim(), text[(equals + 1)..].Trim())
        : throw new InvalidInputException($"'{Printable.Excerpt(text)}' is not of the form theirs=ours");

    public Field? Find(string name) => byName.GetValueOrDefault(name);

    /// <summary>True when a mapped name, such as <c>status.worn</c> or <c>eeg.0</c>, lies inside this JSON member.</summary>
    public bool HasMembers(string name) => byName.Keys.Any(known => known.StartsWith(name + ".", StringComparison.Ordinal));

    /// <summary>The field of each CSV column. Case and spaces do not count, unless another heading is exact.</summary>
    public Field?[] Columns(IReadOnlyList<string> headings)
    {
        var columns = headings.Select(Find).ToArray();
        foreach (var (index, heading) in headings.Index())
        {
            var near = byName.FirstOrDefault(known => Plain(known.Key) == Plain(heading)).Value;
            columns[index] ??= columns.Contains(near) ? null : near;
        }

        return columns;
    }

    private static Field MappedField(FieldTable table, string theirs, string ours) =>
        table.Find(ours) is null && table.Find(theirs) is not null
            ? throw new InvalidInputException($"the decoder's name comes first in a map: write {Printable.Excerpt(ours)}={theirs}")
            : table.Parse(ours);

    private static string Plain(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();
}
