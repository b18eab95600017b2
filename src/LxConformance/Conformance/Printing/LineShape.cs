namespace LxConformance.Conformance.Printing;

internal enum NameKind
{
    /// <summary>Its path in a JSON object or a dictionary, or the words before a colon or an equals sign.</summary>
    Label,

    /// <summary>The words before it, with nothing between. They may be the unit of the value before.</summary>
    LooseLabel,

    /// <summary>The last word of a longer label.</summary>
    LabelEnd,

    Position,
}

/// <summary>The names of a line's values. Lines that differ only in their values share one shape, and a value has several names.</summary>
internal sealed class LineShape
{
    public const string NoWords = "no words";

    private readonly Dictionary<string, int> uses = [];

    public Dictionary<string, (Cell Cell, NameKind Kind)> Cells { get; } = [];

    /// <summary>Sequences of values, which may be batches of samples. Their names hold a '*'.</summary>
    public Dictionary<string, List<Cell>> Lists { get; } = [];

    /// <summary>The words that are no label, with where each first stands.</summary>
    public Dictionary<string, Cell> Words { get; } = [];

    /// <summary>Facts about the whole line, such as "6 columns".</summary>
    public HashSet<string> Facts { get; } = [];

    /// <summary>The line's values from left to right, as a table's heading would count them.</summary>
    public List<Cell> Columns { get; } = [];

    public static LineShape Of(string text, Token[] tokens)
    {
        var shape = new LineShape();
        var literal = LiteralNames.Add(shape, text, tokens);
        new TextNames(shape, text, tokens, literal).Add();
        return shape;
    }

    public void Name(string name, Cell cell, NameKind kind) => Cells.TryAdd(Numbered(name), (cell, kind));

    /// <summary>The name for its first use in the line, and "name #2" for the second.</summary>
    public string Numbered(string name)
    {
        var count = uses[name] = uses.GetValueOrDefault(name) + 1;
        return count == 1 ? name : $"{name} #{count}";
    }
}
