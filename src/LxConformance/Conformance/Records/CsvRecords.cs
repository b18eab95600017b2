using nietras.SeparatedValues;

namespace LxConformance.Conformance.Records;

/// <summary>Reads a decoder's CSV. The header is the first line that names a field, so a title may stand above it.</summary>
internal static class CsvRecords
{
    private const string Separators = ",;\t|";
    private const int LinesSearched = 20;
    private const int LongestHeader = 1 << 16;

    /// <summary>False when the text has no header, and so is not CSV.</summary>
    public static bool TryRead(string text, FieldNames names, DecoderOutput output)
    {
        using var lines = new StringReader(text);
        string[]? foreignHeader = null;
        for (var number = 1; number <= LinesSearched && lines.ReadLine() is { Length: < LongestHeader } line; number++)
        {
            if (line.TrimStart() is ['{' or '[', ..])
            {
                return false;
            }

            var separator = Separators.MaxBy(candidate => line.AsSpan().Count(candidate));
            string[] headings = [.. line.Split(separator).Select(heading => heading.Trim().Trim('"').Trim())];
            var columns = names.Columns(headings);
            if (columns.Any(column => column is not null))
            {
                output.NoteUnknown(headings.Where((_, index) => columns[index] is null));
                ReadRows(lines, number, separator, columns, names.Table, output);
                return true;
            }

            if (headings.Length > 1 && headings.All(heading => heading is [var letter, ..] && char.IsLetter(letter)))
            {
                foreignHeader ??= headings;
            }
        }

        // A header with none of the contract's names: what is missing is --map, not a format.
        output.NoteUnknown(foreignHeader ?? []);
        return foreignHeader is not null;
    }

    private static void ReadRows(TextReader rest, int headerLine, char separator, Field?[] columns, FieldTable table, DecoderOutput output)
    {
        var options = new SepReaderOptions(new Sep(separator))
        {
            HasHeader = false,
            DisableColCountCheck = true,
            Unescape = true,
            Trim = SepTrim.All,
        };
        try
        {
            using var rows = options.From(rest);
            foreach (var row in rows)
            {
                var record = new DecodedRecord(table, headerLine + row.LineNumberFrom);
                for (var index = 0; index < row.ColCount; index++)
                {
                    if (index >= columns.Length && !row[index].Span.IsEmpty)
                    {
                        output.NoteMalformed(record.Line, $"has more cells than the header's {columns.Length}", row.Span);
                    }
                    else if (index < columns.Length && columns[index] is { } field)
                    {
                        ValueText.Set(record, field, row[index].Span, commaIsDecimal: separator == ';');
                    }
                }

                if (!record.Printed.IsEmpty)
                {
                    output.Records.Add(record);
                }
            }
        }
        catch (Exception error) when (error is NotSupportedException or InvalidDataException)
        {
            output.NoteMalformed(headerLine + output.Records.Count + 1, "does not end", "is a quote left open?");
        }
    }
}
