namespace LxConformance.Conformance.Printing;

/// <summary>Names the values in free text and in tables: by the words before each, and by its position.</summary>
/// <param name="shape">Takes the names.</param>
/// <param name="text">The line.</param>
/// <param name="tokens">Its tokens.</param>
/// <param name="literal">Those that are a part of an object, and have their names already.</param>
internal sealed class TextNames(LineShape shape, string text, Token[] tokens, Range literal)
{
    private const string Separators = ",;|\t";
    private const string Openers = "([{<";
    private const string Closers = ")]}>";
    private const int LongestLabel = 4;
    private const int MostPositions = 64;
    private const int MostBracketedLists = 8;

    private static readonly string[] LogLevels = ["TRACE", "DEBUG", "INFO", "WARN", "WARNING", "ERROR"];

    /// <summary>The words that have been taken as values of a label.</summary>
    private readonly HashSet<int> valueWords = [];

    private IEnumerable<int> Outside => Enumerable.Range(0, literal.Start.Value)
        .Concat(Enumerable.Range(literal.End.Value, tokens.Length - literal.End.Value));

    public void Add()
    {
        AddLabels();
        AddPositions();
        AddRuns();
        AddBracketedLists();
        if (literal.End.Value == 0 && !Outside.Any(IsWord))
        {
            shape.Facts.Add(LineShape.NoWords);
        }
    }

    private void AddLabels()
    {
        foreach (var at in Outside.Where(at => tokens[at].Kind != TokenKind.Punctuation && !IsLabelEnd(at) && !valueWords.Contains(at)))
        {
            var isFirm = FollowsLabel(at);
            var cell = new Cell(at, isFirm && IsWord(at) ? WordsOfValue(at) : 1);
            var labels = LabelsOf(at);
            foreach (var label in labels.Phrases)
            {
                shape.Name(label, cell, isFirm ? NameKind.Label : NameKind.LooseLabel);
            }

            if (labels.LastWord is not null)
            {
                shape.Name(labels.LastWord, cell, NameKind.LabelEnd);
            }

            // In "packet 12: HR 72" the colon ends no label, so the word after it may start one.
            if (isFirm && IsWord(at) && labels.Phrases.Count > 0)
            {
                valueWords.UnionWith(Enumerable.Range(cell.First, cell.Count));
            }
        }

        foreach (var at in Outside.Where(IsWord))
        {
            shape.Words.TryAdd(TextOf(at), new(at));
        }
    }

    // "not worn" is one value, but in "on pulse: 72" and "on pulse 72" the second word is the next label.
    private int WordsOfValue(int first)
    {
        var end = first + 1;
        while (IsWord(end) && !IsLabelEnd(end) && !IsNumber(end + 1) && tokens[end].Start - tokens[end - 1].End <= 1)
        {
            end++;
        }

        return end - first;
    }

    /// <summary>The label before a token, the same with the label that it stands under, and its last word alone.</summary>
    private (List<string> Phrases, string? LastWord) LabelsOf(int at)
    {
        var before = at - 1;
        while (before >= 0 && (Is(before, ":=\"'") || Is(before, Openers)))
        {
            before--;
        }

        var own = PhraseEndingAt(ref before);
        if (own.Count == 0)
        {
            return ([], null);
        }

        List<string> phrases = [string.Join(' ', own)];
        before -= Is(before, Openers) && Is(before - 1, ":=") ? 1 : 0;
        if (Is(before, ":=]") && --before >= 0 && PhraseEndingAt(ref before) is { Count: > 0 } outer)
        {
            phrases.Add(string.Join(' ', outer.Concat(own)));
        }

        return (phrases, own.Count > 1 ? own[^1] : null);
    }

    private List<string> PhraseEndingAt(ref int at)
    {
        var words = new List<string>();

        // In "left (uV): 3" the unit is a part of the label.
        var isBracketed = Is(at, ")") || (Is(at, "]") && IsLabelEnd(at - 1));
        at -= isBracketed ? 1 : 0;
        for (; at >= 0 && words.Count < LongestLabel; at--)
        {
            var joins = words.Count > 0 && (Is(at, "-./") || (isBracketed && Is(at, "([")));
            if (joins)
            {
                continue;
            }

            // The word after a number is its unit, unless it is all the label that there is.
            var isUnit = words.Count > 0 && IsNumber(at - 1) && tokens[at].Start - tokens[at - 1].End <= 1;
            var isApart = words.Count > 0 && tokens[at + 1].Start - tokens[at].End > 1;
            if (!IsWord(at) || isUnit || isApart || valueWords.Contains(at) || LogLevels.Contains(TextOf(at)))
            {
                break;
            }

            words.Insert(0, TextOf(at));
        }

        return words;
    }

    private void AddPositions()
    {
        var isDelimited = Outside.Any(at => Is(at, Separators));
        var isCellEmpty = true;
        foreach (var at in Outside)
        {
            if (Is(at, Separators) && isCellEmpty)
            {
                shape.Columns.Add(new(at, Count: 0));
            }
            else if (isDelimited && IsWord(at) && IsWord(at - 1) && !IsLabelEnd(at) && !IsLabelEnd(at - 1))
            {
                shape.Columns[^1] = shape.Columns[^1] with { Count = shape.Columns[^1].Count + 1 };
            }
            else if (tokens[at].Kind != TokenKind.Punctuation && !IsLabelEnd(at))
            {
                shape.Columns.Add(new(at));
            }

            isCellEmpty = Is(at, Separators) || (isCellEmpty && tokens[at].Kind == TokenKind.Punctuation);
        }

        if (isDelimited && isCellEmpty)
        {
            shape.Columns.Add(new(tokens.Length, Count: 0));
        }

        NamePositions("column", shape.Columns);
        NamePositions("number", [.. Outside.Where(IsListItem).Select(at => new Cell(at))]);
    }

    private void NamePositions(string noun, List<Cell> cells)
    {
        shape.Facts.Add(Foundation.Plural.Of(cells.Count, noun));
        foreach (var (index, cell) in cells.Take(MostPositions).Index())
        {
            shape.Name($"{noun} {index + 1}", cell, NameKind.Position);
        }
    }

    // A run is numbers with nothing but separators and brackets between them.
    private void AddRuns()
    {
        List<Cell>? run = null;
        foreach (var at in Outside)
        {
            if (IsListItem(at))
            {
                run ??= NewList(LabelsOf(at).Phrases is [var label, ..] ? $"{label}.*" : "*");
                run.Add(new(at));
            }
            else if (!Is(at, Separators) && !Is(at, Openers) && !Is(at, Closers))
            {
                run = null;
            }
        }
    }

    private void AddBracketedLists()
    {
        var items = new List<Cell>();
        var count = 0;
        var isOpen = false;
        foreach (var at in Outside.TakeWhile(_ => count < MostBracketedLists))
        {
            if (Is(at, "]") && isOpen && items.Count > 0)
            {
                shape.Lists[$"list {++count}.*"] = [.. items];
            }

            if (Is(at, "[]"))
            {
                isOpen = Is(at, "[");
                items.Clear();
            }
            else if (IsListItem(at))
            {
                items.Add(new(at));
            }
        }
    }

    private List<Cell> NewList(string name)
    {
        var list = new List<Cell>();
        shape.Lists.TryAdd(shape.Numbered(name), list);
        return list;
    }

    private bool FollowsLabel(int at) => Is(at - 1, ":=") || (Is(at - 1, "\"'([<") && Is(at - 2, ":="));

    private bool IsLabelEnd(int at) => IsWord(at) && (Is(at + 1, ":=") || (Is(at + 1, ")]\"'") && Is(at + 2, ":=")));

    private bool IsListItem(int at) => tokens[at].Kind is TokenKind.Number or TokenKind.Literal;

    private bool IsWord(int at) => Has(at, TokenKind.Word);

    private bool IsNumber(int at) => Has(at, TokenKind.Number);

    private bool Is(int at, string marks) => Has(at, TokenKind.Punctuation) && marks.Contains(text[tokens[at].Start]);

    private bool Has(int at, TokenKind kind) => at >= 0 && at < tokens.Length && tokens[at].Kind == kind;

    private string TextOf(int at) => text[tokens[at].Start..tokens[at].End];
}
