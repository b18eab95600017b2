using System.Text.Json;
using LxConformance.Foundation;

namespace LxConformance.Recordings.Export;

/// <summary>Reads the <c>export_settings</c> object of the Link Band document.</summary>
internal static class ExportSettingsFile
{
    private const string Wrapper = "export_settings";

    private static readonly Dictionary<string, Func<ExportSettings, JsonElement, ExportSettings>> Keys = new()
    {
        ["format"] = (settings, value) => settings with { Format = Named<RecordingFormat>("format", value) },
        ["include_metadata"] = (settings, value) => settings with { IncludeMetadata = Flag(value) },
        ["include_quality_metrics"] = (settings, value) => settings with { IncludeQualityMetrics = Flag(value) },
        ["include_analytics_indices"] = (settings, value) => settings with { IncludeIndices = Flag(value) },
        ["time_format"] = (settings, value) => settings with { TimeFormat = Named<TimeFormat>("time format", value) },
        ["decimal_precision"] = (settings, value) => settings with { Decimals = Places(value) },
        ["compression"] = (settings, value) => settings with { Compression = Named<Compression>("compression", value) },
    };

    public static ExportSettings Apply(ExportSettings settings, string path) =>
        Apply(settings, TextInput.ReadAll(path, RecordingLimits.TextBytes), path);

    public static ExportSettings Apply(ExportSettings settings, string json, string source)
    {
        try
        {
            using var document =
                JsonDocument.Parse(json, new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip });
            var root = document.RootElement;
            return (root.TryGetProperty(Wrapper, out var inner) ? inner : root).EnumerateObject()
                .Aggregate(settings, (sofar, entry) => Apply(sofar, entry, source));
        }
        catch (JsonException error)
        {
            throw InvalidInputException.At(source, error.LineNumber + 1 ?? 1, "this is not valid JSON");
        }
        catch (InvalidOperationException error)
        {
            throw new InvalidInputException(
                $"{source}: expected an object such as {{\"{Wrapper}\": {{\"format\": \"CSV\"}}}}", error);
        }
    }

    private static ExportSettings Apply(ExportSettings settings, JsonProperty entry, string source)
    {
        var apply = Keys.GetValueOrDefault(entry.Name.Trim().ToLowerInvariant())
            ?? throw new InvalidInputException($"{source}: {Spelling.Unknown("setting", entry.Name, Keys.Keys)}");
        try
        {
            return entry.Value.ValueKind == JsonValueKind.Null ? settings : apply(settings, entry.Value);
        }
        catch (InvalidInputException error)
        {
            throw new InvalidInputException($"{source}: {entry.Name}: {error.Message}", error);
        }
    }

    private static T Named<T>(string kind, JsonElement value)
        where T : struct, Enum => FormatNames.Parse<T>(kind, value.ToString());

    private static bool Flag(JsonElement value) =>
        Text.NumberText.ParseFlag(value.ToString()) ?? throw new InvalidInputException("write true or false");

    private static int Places(JsonElement value) =>
        int.TryParse(value.ToString(), out var places) && places is >= 0 and <= Decimals.Most
            ? places
            : throw new InvalidInputException($"write a whole number from 0 to {Decimals.Most}");
}
