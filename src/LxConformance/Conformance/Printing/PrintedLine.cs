namespace LxConformance.Conformance.Printing;

/// <summary>One line of a program's output, or one object that it printed over several.</summary>
/// <param name="Number">Where it starts in the output, from 1.</param>
/// <param name="Text">The text.</param>
/// <param name="Tokens">Its tokens.</param>
/// <param name="Shape">The names of its values.</param>
/// <param name="Heading">The line of words that it is indented under; empty when there is none.</param>
internal sealed record PrintedLine(int Number, string Text, Token[] Tokens, LineShape Shape, string Heading)
{
    public const string Under = "under ";
    public const string AnyValue = "*";

    public ReadOnlySpan<char> this[Cell cell] =>
        cell.Count == 0 ? [] : Text.AsSpan(Tokens[cell.First].Start..Tokens[cell.First + cell.Count - 1].End);

    /// <summary>
    /// Whether the line has a mark: a name, a word, a fact of its shape, "NAME=WORD", "NAME=*" for any value, or "under HEADING".
    /// </summary>
    public bool Has(string mark)
    {
        if (Shape.Cells.ContainsKey(mark) || Shape.Words.ContainsKey(mark) || Shape.Facts.Contains(mark) || Shape.Lists.ContainsKey(mark))
        {
            return true;
        }

        if (mark.IndexOf('=', StringComparison.Ordinal) is > 0 and var equals)
        {
            var wanted = mark.AsSpan(equals + 1);
            var value = Shape.Cells.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(mark.AsSpan(0, equals), out var named)
                ? this[named.Cell]
                : [];
            return wanted is AnyValue ? !PrintedValue.IsNone(value) : value.SequenceEqual(wanted);
        }

        return mark.StartsWith(Under, StringComparison.Ordinal) && mark.AsSpan(Under.Length).SequenceEqual(Heading);
    }

    public bool Equals(PrintedLine? other) => ReferenceEquals(this, other);

    public override int GetHashCode() => Number;
}
