using System.Text.Json;
using YamlDotNet.Serialization;

namespace LxConformance.Tests.Support;

/// <summary>A YAML document as an editor would see it when it checks a schema.</summary>
internal static class YamlAsJson
{
    public static string Of(string yaml) =>
        JsonSerializer.Serialize(new DeserializerBuilder().WithAttemptingUnquotedStringTypeDeserialization().Build().Deserialize(yaml));
}
