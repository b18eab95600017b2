using System.Text.Json.Nodes;

namespace LxConformance.Recordings.Mat;

/// <summary>
/// Reads small MATLAB values as JSON, for metadata. <paramref name="allowance"/> bounds their number and their text together.
/// </summary>
internal sealed class MatNodes(MatElements elements, long allowance)
{
    private long spent;

    public JsonNode? Read(MatArray array, int depth)
    {
        RecordingLimits.Require(depth < RecordingLimits.Nesting, "levels of nesting", RecordingLimits.Nesting);
        Spend(1 + (array.IsRealNumbers || array.Class is MatClass.Char or MatClass.Cell or MatClass.Struct ? array.Count : 0));
        var node = array.Class switch
        {
            MatClass.Char => array.Count == 0 ? "" : Text(array),
            MatClass.Cell => new JsonArray([.. Enumerable.Range(0, (int)array.Count).Select(_ => Next(depth))]),
            MatClass.Struct => Struct(array, depth),
            _ when array.IsRealNumbers && array.Count > 0 =>
                OneOrList([.. elements.ReadNumbers(array).Select(value => Number(value, array))]),
            _ => null,
        };
        elements.SkipTo(array.End);
        return node;
    }

    private static JsonNode? Number(double value, MatArray array) =>
        array.IsLogical ? value != 0 : double.IsFinite(value) ? value : null;

    private static JsonNode? OneOrList(JsonNode?[] items) => items is [var only] ? only : new JsonArray(items);

    private JsonNode? Next(int depth) => Read(elements.ReadArray(elements.ReadTag()), depth + 1);

    // The rows of a char matrix are separate texts, stored column by column.
    private JsonNode? Text(MatArray array)
    {
        var text = elements.ReadText();
        Spend(Math.Max(0, text.Length - array.Count));
        return array.Rows == 1 ? text : JsonMembers.List(
            text.Index().GroupBy(letter => letter.Index % array.Rows, letter => letter.Item)
                .Select(row => string.Concat(row).TrimEnd()));
    }

    private JsonNode? Struct(MatArray array, int depth)
    {
        var names = elements.ReadFieldNames();
        Spend(array.Count * names.Sum(name => name.Length));
        return OneOrList([.. Enumerable.Range(0, (int)array.Count).Select(_ =>
        {
            var members = new JsonObject();
            Array.ForEach(names, name => members[name] = Next(depth));
            return members;
        })]);
    }

    private void Spend(long amount) =>
        RecordingLimits.Require((spent += amount) <= allowance, "values and letters of metadata", allowance);
}
