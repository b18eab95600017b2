using System.Buffers;
using System.Text.RegularExpressions;

namespace LxConformance.Conformance.Printing;

/// <summary>What a comma between two digits means.</summary>
internal enum CommaUse
{
    Separator,
    Decimal,
    Thousands,
}

/// <summary>Cuts a printed line into numbers, words and punctuation, in any language.</summary>
internal static partial class Tokenizer
{
    private static readonly SearchValues<char> Punctuation = SearchValues.Create(",;|\t:=()[]{}<>\"'/.-+\\");

    private static readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> Literals =
        new HashSet<string>(["true", "false", "null", "none", "nil", "nan", "undefined"], StringComparer.OrdinalIgnoreCase)
            .GetAlternateLookup<ReadOnlySpan<char>>();

    public static Token[] Split(string line, CommaUse commas)
    {
        var tokens = new List<Token>();
        for (var at = 0; at < line.Length;)
        {
            if (line[at] != '\t' && char.IsWhiteSpace(line[at]))
            {
                at++;
                continue;
            }

            tokens.Add(Next(line, at, commas));
            at = tokens[^1].End;
        }

        return [.. tokens];
    }

    private static Token Next(string line, int at, CommaUse commas)
    {
        var rest = line.AsSpan(at);
        if (LengthOf(Opaque(), rest) is > 0 and var opaque)
        {
            return new(TokenKind.Opaque, at, at + opaque);
        }

        // In 10-20 the dash is no sign.
        var followsDigit = at > 0 && char.IsAsciiDigit(line[at - 1]);
        if (!followsDigit && LengthOf(NumberPattern(commas), rest) is > 0 and var number)
        {
            return new(TokenKind.Number, at, at + number);
        }

        if (!followsDigit && LengthOf(NoValueMark(), rest) is > 0 and var mark)
        {
            return new(TokenKind.Literal, at, at + mark);
        }

        if (Punctuation.Contains(rest[0]))
        {
            return new(TokenKind.Punctuation, at, at + 1);
        }

        if (Tag().IsMatch(rest))
        {
            return new(TokenKind.Word, at, at + 1);
        }

        var length = Math.Max(LengthOf(Word(), rest), char.IsSurrogatePair(line, at) ? 2 : 1);
        return new(Literals.Contains(rest[..length]) ? TokenKind.Literal : TokenKind.Word, at, at + length);
    }

    private static int LengthOf(Regex pattern, ReadOnlySpan<char> text)
    {
        var matches = pattern.EnumerateMatches(text);
        return matches.MoveNext() ? matches.Current.Length : 0;
    }

    private static Regex NumberPattern(CommaUse commas) => commas switch
    {
        CommaUse.Decimal => CommaNumber(),
        CommaUse.Thousands => GroupedNumber(),
        _ => PlainNumber(),
    };

    [GeneratedRegex(@"^(0[xX][0-9a-fA-F]+|0b[01]+|[-+−]?[0-9]+(\.[0-9]+)?([eE][-+]?[0-9]+)?)", RegexOptions.ExplicitCapture)]
    private static partial Regex PlainNumber();

    [GeneratedRegex(@"^(0[xX][0-9a-fA-F]+|[-+−]?[0-9]+(,[0-9]+)?)", RegexOptions.ExplicitCapture)]
    private static partial Regex CommaNumber();

    [GeneratedRegex(@"^(0[xX][0-9a-fA-F]+|[-+−]?([0-9]{1,3}(,[0-9]{3})+(?![0-9])|[0-9]+)(\.[0-9]+)?)", RegexOptions.ExplicitCapture)]
    private static partial Regex GroupedNumber();

    // A lone dash stands for no value, but one inside a word or an arrow does not.
    [GeneratedRegex(@"^([nN]/[aA]\b|[-—–?]{1,5}(\.-+)?(?![-\w>]))", RegexOptions.ExplicitCapture)]
    private static partial Regex NoValueMark();

    // One capital before a number that ends its field, as in "S512" or "L12,R34". "A0: 512" and "A0 512" name a pin instead.
    [GeneratedRegex(@"^[A-Z]-?[0-9]+(\.[0-9]+)?(\s*$|\s*[,;|\t]|\ ?[A-Z]-?[0-9])", RegexOptions.ExplicitCapture)]
    private static partial Regex Tag();

    // Digits belong to a name such as ch1. Korean needs no space before a value, so there only a single digit does.
    [GeneratedRegex(@"^([\p{L}\p{M}_]|(?<=[A-Za-z_])[0-9]+|(?<=\p{L})[0-9](?![0-9.]))+", RegexOptions.ExplicitCapture)]
    private static partial Regex Word();

    [GeneratedRegex(
        """
        ^( ((Mon|Tue|Wed|Thu|Fri|Sat|Sun),?\ )? ([0-9]{1,2}\ )? (Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)\ +[0-9]{1,4}(,?\ [0-9]{4})?
             (\ [0-9]{1,2}:[0-9]{2}:[0-9]{2}(\.[0-9]+)?(\ [AP]M)?(\ [A-Z]{3,4}(?=\ [0-9]{4}))?(\ 20[0-9]{2}\b)?)
         | ([0-9]{4}[-/.][0-9]{1,2}[-/.][0-9]{1,2} | [0-9]{1,2}[-/.][0-9]{1,2}[-/.][0-9]{4})
             ([T\ ][0-9]{1,2}:[0-9]{2}(:[0-9]{2}([.:][0-9]+|,[0-9]{3}(?=[\ \]]))?)?(Z|[-+][0-9]{2}:?[0-9]{2}|\ [AP]M)?)?
         | [0-9]{1,2}:[0-9]{2}:[0-9]{2}([.:][0-9]+|,[0-9]{3}(?=[\ \]]))?(\ [AP]M)?
         | [fF]{2}[-\ :]?[fF][eE]([-\ :]?[0-9a-fA-F]{2}){4,}
         | b'(\\.|[^'\\])*' | b"(\\.|[^"\\])*" )
        """,
        RegexOptions.ExplicitCapture | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Opaque();
}
