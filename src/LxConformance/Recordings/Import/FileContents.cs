using System.Text.Json.Nodes;
using LxConformance.Recordings.Storage;
using LxConformance.Recordings.Text;

namespace LxConformance.Recordings.Import;

/// <summary>What a file holds, as it holds it: each format's reader fills one, and <see cref="Interpretation"/> makes sense of it.</summary>
internal sealed class FileContents(ReadOptions options) : IDisposable
{
    private readonly List<FileColumn> columns = [];
    private readonly List<Annotation> annotations = [];

    public ReadOptions Options => options;

    public SampleStore Store { get; } = new();

    public RecordingFormat Format { get; set; }

    /// <summary>Whether a JSON file was a list of records, as the Link Band SDK writes, and not one array per column.</summary>
    public bool HasRecords { get; set; }

    public IReadOnlyList<FileColumn> Columns => columns;

    public IReadOnlyList<Annotation> Annotations => annotations;

    public JsonObject Metadata { get; } = [];

    public List<string> Warnings { get; } = [];

    public FileColumn? Time => columns.Find(column => column.IsTime);

    public FileColumn Add(string heading, bool mayBeTime = true)
    {
        RecordingLimits.Require(columns.Count < RecordingLimits.Channels, "columns", RecordingLimits.Channels);
        var (name, unit) = Heading.SplitUnit(heading.Trim());
        var isTime = mayBeTime && Time is null
            && (options.TimeColumn is { } chosen ? Heading.Key(chosen) == Heading.Key(name) : TimeColumn.IsNamedSo(name));
        columns.Add(new(name, new(Store)) { Unit = unit, IsTime = isTime });
        return columns[^1];
    }

    public void Annotate(Annotation annotation)
    {
        RecordingLimits.Require(annotations.Count < RecordingLimits.Annotations, "annotations", RecordingLimits.Annotations);
        annotations.Add(annotation);
    }

    public void Dispose() => Store.Dispose();
}

internal sealed class FileColumn(string name, Column values)
{
    public string Name { get; set; } = name;

    public Column Values => values;

    /// <summary>Null when the file states none.</summary>
    public string? Unit { get; set; }

    /// <summary>For formats in which each signal has a rate of its own.</summary>
    public double? Rate { get; set; }

    public bool IsTime { get; set; }

    /// <summary>Whether the times were clock readings, which start again at midnight.</summary>
    public bool IsClock { get; private set; }

    /// <summary>Appends a value that was written as text; false when it cannot stand beside the column's other values.</summary>
    public bool TryAppendText(ReadOnlySpan<char> text)
    {
        if (NumberText.IsMissing(text))
        {
            values.AppendMissing();
        }
        else if (!values.HasWords && TimeText.TryParse(text, out var seconds))
        {
            IsClock = text.Length < 19 && !text.Contains('T');
            Unit = "s";
            values.Append(seconds);
        }
        else if (IsTime || values.HasNumbers)
        {
            return false;
        }
        else
        {
            values.AppendWord(Heading.Unguard(text));
        }

        return true;
    }

    public void AppendFlag(bool flag)
    {
        values.IsFlag |= !values.HasNumbers;
        values.Append(flag ? 1 : 0);
    }
}
