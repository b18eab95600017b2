using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace LxConformance.Recordings;

/// <summary>Reads and copies JSON that came from a file, in which any member may be absent or of the wrong kind.</summary>
internal static class JsonMembers
{
    public static JsonObject Copy(this JsonObject metadata) => metadata.DeepClone().AsObject();

    public static JsonObject Without(this JsonObject metadata, params string[] keys) =>
        new(metadata.Where(entry => !keys.Contains(entry.Key))
            .Select(entry => KeyValuePair.Create(entry.Key, entry.Value?.DeepClone())));

    public static JsonObject Only(this JsonObject metadata, string[] keys) =>
        metadata.Without([.. metadata.Select(entry => entry.Key).Except(keys)]);

    public static string? Text(this JsonObject metadata, string key) =>
        metadata[key] is JsonValue value && value.GetValueKind() == JsonValueKind.String ? value.GetValue<string>() : null;

    public static HashSet<string> Texts(this JsonObject metadata, string key) =>
        [.. (metadata[key] as JsonArray ?? []).Select(item => item?.ToString() ?? "")];

    public static JsonArray List(IEnumerable<string> texts) => new([.. texts.Select(text => (JsonNode)text)]);

    public static double? Number(this JsonObject metadata, string key) => metadata[key].AsNumber();

    /// <summary>A finite number, whether it was written as one or as text.</summary>
    public static double? AsNumber(this JsonNode? node) =>
        node is JsonValue value
        && double.TryParse(value.ToString(), NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        && double.IsFinite(number)
            ? number
            : null;
}
