namespace LxConformance.Conformance.Printing;

internal enum TokenKind
{
    Number,

    /// <summary>True, false, or a mark for no value, as a language prints them.</summary>
    Literal,

    /// <summary>A date, a time of day or a dump of bytes: one value, though it is full of numbers.</summary>
    Opaque,

    /// <summary>Letters, or a symbol such as ♥.</summary>
    Word,

    Punctuation,
}

/// <summary>A piece of a printed line.</summary>
internal readonly record struct Token(TokenKind Kind, int Start, int End)
{
    /// <summary>It may differ between two lines of one shape.</summary>
    public bool IsValue => Kind <= TokenKind.Opaque;
}

/// <summary>One printed value: a run of tokens, by their places in the line. An empty cell has a count of 0.</summary>
internal readonly record struct Cell(int First, int Count = 1);
