using System.Globalization;
using System.Text;
using System.Text.Json;
using LxConformance.Foundation;

namespace LxConformance.Analysis.Scoring;

/// <summary>Reads one JSON document, or several in a row as in JSON Lines.</summary>
internal static class JsonValues
{
    /// <summary>Hands each top-level value to <paramref name="take"/>. Whatever is wrong is reported with its line.</summary>
    public static void Read(string text, string source, long firstLine, Action<JsonElement> take)
    {
        var bytes = Encoding.UTF8.GetBytes(text);
        var reader = new Utf8JsonReader(
            bytes, new() { AllowMultipleValues = true, AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip });
        long start = 0;
        try
        {
            while (reader.Read())
            {
                start = reader.TokenStartIndex;
                take(JsonElement.ParseValue(ref reader));
            }
        }
        catch (JsonException error)
        {
            throw InvalidInputException.At(
                source, firstLine + error.LineNumber ?? 0, $"not valid JSON at column {error.BytePositionInLine + 1}");
        }
        catch (Exception error) when (error is InvalidInputException or InvalidOperationException)
        {
            // System.Text.Json finds a string's broken escapes only when it is read.
            var cause = error is InvalidInputException ? error.Message : "a string is not valid Unicode";
            throw InvalidInputException.At(source, firstLine + bytes.AsSpan(0, (int)start).Count((byte)'\n'), cause);
        }
    }

    public static JsonElement? Find(this JsonElement parent, string name) =>
        parent.ValueKind == JsonValueKind.Object && parent.TryGetProperty(name, out var value) ? value : null;

    public static string? Text(this JsonElement parent, string name) =>
        parent.Find(name) is { ValueKind: JsonValueKind.String } value ? value.GetString() : null;

    public static double Number(this JsonElement parent, string name) =>
        parent.Find(name)?.AsNumber() ?? throw new InvalidInputException($"'{name}' is missing, or is not a number");

    /// <summary>A finite number, whether or not it is in quotes.</summary>
    public static double? AsNumber(this JsonElement value) =>
        value.ValueKind is JsonValueKind.Number or JsonValueKind.String
        && double.TryParse(value.ToString(), NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        && double.IsFinite(number)
            ? number
            : null;
}
