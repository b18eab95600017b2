using System.Text;
using System.Text.RegularExpressions;
using LxConformance.Recordings.Export;
using LxConformance.Recordings.Text;

namespace LxConformance.Recordings.Csv;

/// <summary>A header and one row per sample. Metadata, when asked for, goes above them as <c># "name": JSON</c> lines.</summary>
internal static partial class CsvWriter
{
    public static void Write(ExportFile file, Stream output)
    {
        var (text, channels) = (new TextOutput(output), file.Recording.Channels);
        var isSdk = file.Settings.Layout == Layout.Sdk;
        var metadata = isSdk ? null : file.Metadata;
        foreach (var (key, value) in metadata ?? [])
        {
            text.Write($"# {Defuse($"{TextOutput.Json(key)}: {TextOutput.Json(value)}")}\n");
        }

        var headings = channels.Select(channel => Heading.ToCell(metadata is null ? WithUnit(channel) : channel.Name));
        var timeName = file.Recording is { Rate: <= 1, Start: null } ? "time_s" : ExportFile.TimeName;
        text.Write($"{timeName},{string.Join(',', headings)}\n");

        var words = channels.Select(channel => WordsOf(channel, isSdk)).ToArray();
        foreach (var row in file.Rows())
        {
            text.WriteTime(row[0], file.Settings.TimeFormat, []);
            for (var column = 1; column < row.Length; column++)
            {
                text.Write(","u8);
                if (double.IsNaN(row[column]))
                {
                    continue;
                }

                if (words[column - 1] is { } known && (uint)row[column] == row[column] && row[column] < known.Length)
                {
                    text.Write(known[(int)row[column]]);
                }
                else
                {
                    text.Write(row[column]);
                }
            }

            text.Write("\n"u8);
        }

        text.Flush();
        file.WarnOfLostAnnotations("CSV");
    }

    private static byte[][]? WordsOf(Channel channel, bool isSdk) =>
        (channel.Labels ?? (isSdk && channel.Kind == ChannelKind.Flag ? ["False", "True"] : null))
            ?.Select(word => Encoding.UTF8.GetBytes(Heading.ToCell(word))).ToArray();

    // Link Band headings stay bare, as its document has them.
    private static string WithUnit(Channel channel) =>
        channel.IsStepwise || channel.Unit.Length == 0 || channel.Unit == ChannelNames.ImpliedUnit(channel.Name)
            ? channel.Name
            : $"{channel.Name} ({channel.Unit})";

    // A spreadsheet cuts a comment into cells too. Inside JSON strings, an escape hides what would start a formula there.
    private static string Defuse(string json) => JsonString().Replace(
        json, text => FormulaStart().Replace(text.Value, sign => $"\\u{(int)sign.Value[0]:x4}"));

    [GeneratedRegex("\"(?:[^\"\\\\]|\\\\.)*\"")]
    private static partial Regex JsonString();

    [GeneratedRegex("(?<=[\",;] *)[=+@-]")]
    private static partial Regex FormulaStart();
}
