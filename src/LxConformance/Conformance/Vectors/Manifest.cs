using System.Text.Json;
using System.Text.RegularExpressions;
using LxConformance.Foundation;

namespace LxConformance.Conformance.Vectors;

/// <summary>One vector's line in a manifest. schemas/vectors.schema.json describes the members.</summary>
internal sealed record ManifestEntry(string Id, string Purpose, string[] Rules, string Sha256)
{
    public string? Condition { get; init; }

    public string[] Devices { get; init; } = [];

    public int[] ChunkEnds { get; init; } = [];

    public bool MayRefuse { get; init; }

    public string? Since { get; init; }
}

/// <summary>The list of a suite's vectors in one folder, in the order in which they run.</summary>
internal static partial class Manifest
{
    public const string FileName = "manifest.json";
    public const int FormatVersion = 1;

    /// <summary>An ID becomes a path, so it can hold nothing that leaves the folder or differs between file systems.</summary>
    public static string CheckId(string id, string suite) => IdShape().IsMatch(id) && id.StartsWith(suite + "/", StringComparison.Ordinal)
        ? id
        : throw new InvalidInputException(
            $"'{Printable.Excerpt(id)}' is not a vector ID: write {suite}/ and then lower-case letters, digits, '-', '_' and '/'");

    public static byte[] Write(string suite, IEnumerable<ManifestEntry> entries)
    {
        return [.. JsonText.Write(WriteAll, indented: true), (byte)'\n'];

        void WriteAll(Utf8JsonWriter json)
        {
            json.WriteStartObject();
            json.WriteNumber("format_version", FormatVersion);
            json.WriteString("suite", suite);
            json.WriteStartArray("vectors");
            foreach (var entry in entries)
            {
                Write(json, entry);
            }

            json.WriteEndArray();
            json.WriteEndObject();
        }
    }

    public static List<ManifestEntry> Read(string text, string source, string suite)
    {
        try
        {
            using var document = JsonDocument.Parse(text);
            var version = Required(document.RootElement, "format_version").GetInt32();
            if (version != FormatVersion)
            {
                throw new InvalidInputException($"format_version {version} needs a newer lxconf; this one reads {FormatVersion}");
            }

            return [.. Required(document.RootElement, "vectors").EnumerateArray().Select(entry => Read(entry, suite))];
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or FormatException or InvalidInputException)
        {
            throw new InvalidInputException($"{source}: {error.Message}", error);
        }
    }

    private static void Write(Utf8JsonWriter json, ManifestEntry entry)
    {
        json.WriteStartObject();
        json.WriteString("id", entry.Id);
        json.WriteString("purpose", entry.Purpose);
        WriteInline(json, "rules", [.. entry.Rules.Select(rule => $"\"{rule}\"")]);
        if (entry.Condition is not null)
        {
            json.WriteString("condition", entry.Condition);
        }

        WriteInline(json, "devices", [.. entry.Devices.Select(device => $"\"{device}\"")]);
        WriteInline(json, "chunk_ends", [.. entry.ChunkEnds.Select(end => $"{end}")]);
        if (entry.MayRefuse)
        {
            json.WriteBoolean("may_refuse", true);
        }

        if (entry.Since is not null)
        {
            json.WriteString("since", entry.Since);
        }

        json.WriteString("sha256", entry.Sha256);
        json.WriteEndObject();
    }

    private static void WriteInline(Utf8JsonWriter json, string name, string[] items)
    {
        if (items.Length > 0)
        {
            json.WritePropertyName(name);
            json.WriteRawValue($"[{string.Join(", ", items)}]");
        }
    }

    private static ManifestEntry Read(JsonElement entry, string suite) =>
        new(CheckId(Text(Required(entry, "id")), suite), Text(Required(entry, "purpose")), Items(entry, "rules", Text),
            Text(Required(entry, "sha256")))
        {
            Condition = entry.TryGetProperty("condition", out var condition) ? Text(condition) : null,
            Devices = Items(entry, "devices", Text),
            ChunkEnds = Items(entry, "chunk_ends", end => end.GetInt32()),
            MayRefuse = entry.TryGetProperty("may_refuse", out var mayRefuse) && mayRefuse.GetBoolean(),
            Since = entry.TryGetProperty("since", out var since) ? Text(since) : null,
        };

    private static JsonElement Required(JsonElement parent, string name) =>
        parent.TryGetProperty(name, out var value) ? value : throw new InvalidInputException($"'{name}' is missing");

    private static string Text(JsonElement value) => value.GetString() ?? throw new InvalidInputException("null stands where text should");

    private static T[] Items<T>(JsonElement parent, string name, Func<JsonElement, T> read) =>
        parent.TryGetProperty(name, out var items) ? [.. items.EnumerateArray().Select(read)] : [];

    [GeneratedRegex(@"^[a-z0-9]+(/[a-z0-9][a-z0-9_-]*)+\z")]
    private static partial Regex IdShape();
}
