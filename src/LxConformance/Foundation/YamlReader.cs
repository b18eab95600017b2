using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace LxConformance.Foundation;

/// <summary>Reads one YAML document into <see cref="YamlValue"/>s, with no reflection and within limits.</summary>
internal sealed class YamlReader
{
    public const int MostBytes = 4 << 20;

    private const int Deepest = 32;

    private readonly Parser parser;
    private readonly string source;
    private readonly bool numbersLines;
    private readonly Dictionary<AnchorName, YamlValue> anchors = [];

    private YamlReader(string text, string source, bool numbersLines)
    {
        parser = new Parser(new StringReader(text));
        this.source = source;
        this.numbersLines = numbersLines;
    }

    public static YamlValue Load(string path) => Parse(TextInput.ReadAll(path, MostBytes), path);

    /// <param name="text">The document.</param>
    /// <param name="source">What messages call it.</param>
    /// <param name="numbersLines">False for a text of one line, where a line number would say nothing.</param>
    public static YamlValue Parse(string text, string source, bool numbersLines = true)
    {
        var reader = new YamlReader(text, Printable.Escape(source), numbersLines);
        try
        {
            return reader.Document();
        }
        catch (YamlException error)
        {
            throw reader.Explain(error, text);
        }
        catch (Exception error) when (error is InvalidOperationException or ArgumentException or FormatException or OverflowException)
        {
            // The scanner fails in these ways on some unclosed brackets and bad escapes.
            throw reader.Place(reader.parser.Current?.End ?? Mark.Empty)
                .Error("this is not valid YAML; look for an unclosed bracket or quote");
        }
    }

    private InvalidInputException Explain(YamlException error, string text)
    {
        // For a tab, the scanner names an earlier line.
        var tabbed =
            Array.FindIndex(text.Split('\n'), line => line.TrimStart(' ').StartsWith('\t') && !string.IsNullOrWhiteSpace(line)) + 1;
        return numbersLines && tabbed > 0 && error.Message.Contains(" tab", StringComparison.Ordinal)
            ? InvalidInputException.At(source, tabbed, "this is not valid YAML: indent with spaces, not tabs")
            : Place(error.Start).Error($"this is not valid YAML: {error.Message.TrimEnd('.')}");
    }

    private YamlValue Document()
    {
        parser.Consume<StreamStart>();
        if (!parser.TryConsume<DocumentStart>(out _))
        {
            return Place(Mark.Empty);
        }

        var root = Node("the file", depth: 0);
        parser.Consume<DocumentEnd>();
        return parser.Accept<DocumentStart>(out var second)
            ? throw Place(second.Start).Error("only one document is allowed")
            : root;
    }

    private YamlValue Node(string name, int depth)
    {
        if (parser.TryConsume<AnchorAlias>(out var alias))
        {
            return anchors.GetValueOrDefault(alias.Value)
                ?? throw Place(alias.Start).Error($"the anchor '{Printable.Excerpt(alias.Value.Value)}' is not defined above");
        }

        var start = parser.Consume<NodeEvent>();
        var line = LineOf(start.Start);
        var node = start switch
        {
            _ when depth > Deepest => throw Place(start.Start).Error($"nesting is deeper than {Deepest} levels"),
            Scalar { Style: ScalarStyle.Plain, Value: "" or "~" or "null" } => new YamlValue(source, line, name),
            Scalar scalar => new(source, line, name, text: scalar.Value),
            SequenceStart => new(source, line, name, items: Items(name, depth + 1)),
            _ => new(source, line, name, entries: Entries(depth + 1)),
        };
        if (!start.Anchor.IsEmpty)
        {
            anchors[start.Anchor] = node;
        }

        return node;
    }

    private List<YamlValue> Items(string name, int depth)
    {
        var items = new List<YamlValue>();
        while (!parser.TryConsume<SequenceEnd>(out _))
        {
            items.Add(Node(name, depth));
        }

        return items;
    }

    private List<(YamlValue, YamlValue)> Entries(int depth)
    {
        var entries = new List<(YamlValue, YamlValue)>();
        var seen = new HashSet<string>();
        while (!parser.TryConsume<MappingEnd>(out _))
        {
            var key = Node("key", depth);
            entries.Add(seen.Add(key.Text())
                ? (key, Node(key.Text(), depth))
                : throw key.Error($"'{Printable.Excerpt(key.Text())}' is given twice"));
        }

        return entries;
    }

    private long? LineOf(Mark mark) => numbersLines ? mark.Line : null;

    private YamlValue Place(Mark mark) => new(source, LineOf(mark), "the file");
}
