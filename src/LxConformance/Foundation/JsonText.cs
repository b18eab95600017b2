using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace LxConformance.Foundation;

/// <summary>JSON as every file and report has it: the same line ends on any system, and letters such as µ left readable.</summary>
internal static class JsonText
{
    /// <summary>A whole file's text, indented and with its last line ended.</summary>
    public static string Document(JsonNode root) => Of(root, indented: true) + "\n";

    public static string Of(JsonNode? node, bool indented = false) =>
        node is null ? "null" : Encoding.UTF8.GetString(Write(writer => node.WriteTo(writer), indented));

    public static byte[] Write(Action<Utf8JsonWriter> write, bool indented)
    {
        using var bytes = new MemoryStream();
        var style = new JsonWriterOptions { Indented = indented, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };
        using (var writer = new Utf8JsonWriter(bytes, style))
        {
            write(writer);
        }

        return bytes.ToArray();
    }
}
