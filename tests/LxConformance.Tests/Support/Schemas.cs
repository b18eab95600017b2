using System.Collections.Concurrent;
using System.Text.Json;
using Json.Schema;

namespace LxConformance.Tests.Support;

/// <summary>The published JSON Schemas, to hold real files against.</summary>
internal static class Schemas
{
    private static readonly ConcurrentDictionary<string, Lazy<JsonSchema>> Loaded = new();

    public static JsonSchema Named(string name) =>
        Loaded.GetOrAdd(name, _ => new(() =>
            JsonSchema.FromText(File.ReadAllText(Repository.File($"schemas/{name}.schema.json")), new() { SchemaRegistry = new() }))).Value;

    public static void ShouldAccept(string name, string json)
    {
        var result = Named(name).Evaluate(JsonElement.Parse(json), new() { OutputFormat = OutputFormat.List });
        var errors = result.Details?.SelectMany(
            detail => detail.Errors?.Select(error => $"{detail.InstanceLocation}: {error.Value}") ?? []) ?? [];
        Assert.That(result.IsValid, Is.True, () => string.Join('\n', errors));
    }
}
