using System.Text.RegularExpressions;
using LxConformance.Foundation;
using LxConformance.Recordings.Export;
using LxConformance.Recordings.Text;

namespace LxConformance.Recordings.Csv;

/// <summary>A header and one row per sample. Metadata, when asked for, goes above them as <c># "name": JSON</c> lines.</summary>
internal static partial class CsvWriter
{
    public static void Write(ExportFile file, Stream output)
    {
        var text = new TextOutput(output);
        foreach (var (name, section) in file.Sections)
        {
            text.Write($"# \"{name}\": {Defuse(JsonText.Of(section))}\n");
        }

        text.Write(string.Join(',', file.Columns.Select((_, column) => Heading.ToCell(file.HeadingOf(column)))) + "\n");
        string[] flags = file.Settings.Layout == Layout.Sdk ? ["False", "True"] : [];
        var writers = file.Columns.Select(channel => text.ValueWriter(channel, absent: "", flags, Heading.ToCell)).ToArray();
        foreach (var row in file.Rows())
        {
            text.WriteTime(row[0], file.Settings.TimeFormat, quote: []);
            for (var column = 1; column < row.Length; column++)
            {
                text.Write(","u8);
                writers[column](row[column]);
            }

            text.Write("\n"u8);
        }

        text.Flush();
    }

    // A spreadsheet cuts a comment into cells too. Inside JSON strings, an escape hides what would start a formula there.
    private static string Defuse(string json) =>
        JsonString().Replace(json, text => FormulaStart().Replace(text.Value, sign => $"\\u{(int)sign.Value[0]:x4}"));

    [GeneratedRegex("""
        "(?:[^"\\]|\\.)*"
        """)]
    private static partial Regex JsonString();

    [GeneratedRegex("""(?<=[",;] *)[=+@-]""")]
    private static partial Regex FormulaStart();
}
