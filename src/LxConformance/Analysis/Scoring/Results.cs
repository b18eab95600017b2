using System.Text;
using System.Text.Json;
using LxConformance.Foundation;
using LxConformance.Recordings.Text;

namespace LxConformance.Analysis.Scoring;

/// <summary>What a user's algorithm found, read from JSON, JSON Lines or a table.</summary>
internal sealed class Results
{
    public const string Beats = "beats";
    public const string Breaths = "breaths";

    private const int MostBytes = 256 << 20;
    private const int MostIgnored = 100;

    private static readonly string[] TimeNames = ["time_s", "time", "t", "timestamp", "onset", "seconds", "sample", "time_ms"];

    private static readonly string[] Endings =
        ["", "s", "s_s", "_ms", "s_ms", "_time", "_times", "_times_s", "_time_ms", "_times_ms"];

    // Each name that is understood, without case or punctuation, and what it means.
    private static readonly Dictionary<string, string> Names = TrueIndices.Keys
        .SelectMany(key => new[] { key, $"{key}_ms", key.Replace("_index", "", StringComparison.Ordinal) }.Distinct()
            .Select(name => (name, key)))
        .Concat([("heart_rate", "bpm"), ("hr", "bpm"), ("lf_hf_ratio", "lf_hf"), ("breath_rate", "breaths_per_min")])
        .Concat(EventNames(Beats, "beat", "peak")).Concat(EventNames(Breaths, "breath"))
        .ToDictionary(pair => Heading.Key(pair.Item1), pair => pair.Item2);

    private readonly string unnamed;

    private Results(string unnamed) => this.unnamed = unnamed;

    /// <summary>The times of <see cref="Beats"/> and of <see cref="Breaths"/>, where the results speak of them.</summary>
    public Dictionary<string, List<double>> Events { get; } = [];

    /// <summary>Every value given for each index; there are several when it was reported again and again.</summary>
    public Dictionary<string, List<Finding>> Indices { get; } = [];

    /// <summary>Names that mean nothing to the scorer.</summary>
    public List<string> Ignored { get; } = [];

    /// <summary>Reads results in which times that have no name are those of <paramref name="unnamed"/> events.</summary>
    public static Results Read(string path, string unnamed) => Parse(TextInput.ReadAll(path, MostBytes), path, unnamed);

    /// <summary>Bad input throws only <see cref="InvalidInputException"/>.</summary>
    public static Results Parse(string text, string source, string unnamed)
    {
        var results = new Results(unnamed);
        if (text.AsSpan().TrimStart() is ['{' or '[', ..] || text.Contains("\n{", StringComparison.Ordinal))
        {
            JsonValues.Read(text, source, 1, results.TakeJson);
        }
        else if (!string.IsNullOrWhiteSpace(text))
        {
            using var table = TableReader.Open(new MemoryStream(Encoding.UTF8.GetBytes(text)), source);
            results.TakeTable(table);
        }

        return results;
    }

    /// <summary>The name of an index or a kind of event, as the scorer spells it; null if it is neither.</summary>
    public static string? Canonical(string name) =>
        Names.GetValueOrDefault(Heading.Key(name)) ?? Names.GetValueOrDefault(Heading.Key(Heading.SplitUnit(name.Trim()).Name));

    private static IEnumerable<(string, string)> EventNames(string kind, params string[] nouns) =>
        from noun in nouns
        from ending in Endings
        select (noun + ending, kind);

    private static double SecondsPerUnit(string name) =>
        name.TrimEnd(')', ']', ' ').EndsWith("ms", StringComparison.OrdinalIgnoreCase) ? 0.001 : 1;

    private static double TimeOf(JsonElement item) =>
        item.AsNumber()
            ?? TimeNames.Select(name => item.Find(name)?.AsNumber() * SecondsPerUnit(name))
                .FirstOrDefault(time => time is not null)
        ?? throw new InvalidInputException(
            $"'{Printable.Excerpt(item.GetRawText())}' is not a time; give a number, or an object with time_s");

    private List<double> TimesOf(string kind) => Events.TryGetValue(kind, out var times) ? times : Events[kind] = [];

    private void Add(string key, Finding value) => (Indices.TryGetValue(key, out var values) ? values : Indices[key] = []).Add(value);

    private void Ignore(string name)
    {
        if (name.Length > 0 && Ignored.Count < MostIgnored && !Ignored.Contains(name))
        {
            Ignored.Add(name);
        }
    }

    private void TakeJson(JsonElement value)
    {
        var type = value.Text("type");
        if (value.ValueKind == JsonValueKind.Array)
        {
            value.EnumerateArray().ToList().ForEach(TakeJson);
        }
        else if (type is not null && Canonical(type) is Beats or Breaths)
        {
            // A truth file is itself a perfect result, but for the beats that it says had no pulse.
            TimesOf(Canonical(type!)!).AddRange(
                value.Text("kind") == "missed" || value.Find("contact")?.ValueKind == JsonValueKind.False ? [] : [TimeOf(value)]);
        }
        else if (value.ValueKind != JsonValueKind.Object || (type is null && IsBareTime(value)))
        {
            TimesOf(unnamed).Add(TimeOf(value));
        }
        else if (type is not null)
        {
            Ignore(type);
        }
        else
        {
            TakeProperties(value);
            if (value.Text("format") == AnalysisText.Format)
            {
                // Its other names are not slips of the user's.
                Ignored.Clear();
            }
        }

        static bool IsBareTime(JsonElement item) =>
            Array.Exists(TimeNames, name => item.Find(name) is not null)
                && item.EnumerateObject().All(property => Canonical(property.Name) is null);
    }

    private void TakeProperties(JsonElement parent)
    {
        foreach (var property in parent.EnumerateObject())
        {
            var (key, value) = (Canonical(property.Name), property.Value.Find("value") ?? property.Value);
            switch (key, value.ValueKind)
            {
                case (_, JsonValueKind.Null):
                    Ignore($"{property.Name} (no value)");
                    break;
                case (_, JsonValueKind.Object):
                    TakeProperties(value);
                    break;
                case (null, _):
                    Ignore(property.Name);
                    break;
                case (Beats or Breaths, _):
                    JsonElement[] items = value.ValueKind == JsonValueKind.Array ? [.. value.EnumerateArray()] : [value];
                    TimesOf(key).AddRange(items.Select(item => TimeOf(item) * SecondsPerUnit(property.Name)));
                    break;
                default:
                    Add(key, value.AsNumber() ?? Finding.Word(value.ToString().Trim()));
                    break;
            }
        }
    }

    private void TakeTable(TableReader table)
    {
        var (type, value) = (table.Find("type", "event", "kind", "name", "index", "metric"), table.Find("value"));
        var time = table.Header.Count == 0 && table.Width == 1 ? 0 : table.Find(TimeNames);
        var named = table.Header.Index().Where(column => Canonical(column.Item) is not null).ToList();
        if (named.Count == 0 && time < 0 && (type < 0 || value < 0))
        {
            throw new InvalidInputException(
                $"{table.Source}: no column is named beat, breath or time_s, or after an index such as bpm");
        }

        named.Select(column => Canonical(column.Item)!).Where(key => key is Beats or Breaths).ToList().ForEach(key => TimesOf(key));
        table.Header.Index().Except(named).Where(column => column.Index != type && column.Index != value && column.Index != time)
            .ToList().ForEach(column => Ignore(column.Item));
        while (table.Next())
        {
            named.ForEach(column => TakeCell(table, column.Item, column.Index));
            if (named.Count == 0)
            {
                var name = type < 0 ? unnamed : table[type].ToString();
                TakeCell(table, name, time >= 0 && (value < 0 || Canonical(name) is Beats or Breaths) ? time : value);
            }
        }
    }

    private void TakeCell(TableReader table, string name, int column)
    {
        switch (Canonical(name))
        {
            case null:
                Ignore(name);
                break;
            case (Beats or Breaths) and var kind when !table[column].IsEmpty:
                TimesOf(kind).Add(table.Time(column) * SecondsPerUnit(table.Header.ElementAtOrDefault(column) ?? ""));
                break;
            case var key when !table[column].IsEmpty:
                Add(key, table.TryNumber(column, out var number) ? number : Finding.Word(table[column].ToString()));
                break;
        }
    }
}
