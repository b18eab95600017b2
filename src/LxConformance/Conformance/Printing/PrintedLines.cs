using System.Text;
using System.Text.RegularExpressions;
using LxConformance.Foundation;

namespace LxConformance.Conformance.Printing;

/// <summary>Reads a program's output as lines with named values. Nothing in the output can make it throw.</summary>
internal sealed partial class PrintedLines
{
    private const int MostShapesKept = 4096;

    // Each bracket that never closes costs a search to the end of the output.
    private const int MostUnclosedBrackets = 8;

    private readonly Dictionary<string, LineShape> shapes = [];
    private readonly StringBuilder skeleton = new();
    private readonly string[] lines;
    private readonly CommaUse commas;
    private bool hasJoined;
    private int unclosed;

    private PrintedLines(ReadOnlySpan<byte> output, CommaUse commas)
    {
        var text = JsonEscapes.Undo(TerminalCodes().Replace(TextInput.Decode(output), ""));
        text = FullWidth().Replace(text, letter => Narrow(letter.ValueSpan[0]));
        lines = text.Split(["\r\n", "\n", "\r"], StringSplitOptions.None);
        this.commas = commas;
    }

    /// <param name="output">What the program printed.</param>
    /// <param name="commas">What a comma between digits is.</param>
    /// <param name="inBlocks">Each block of lines is read as one line.</param>
    public static IEnumerable<PrintedLine> Of(ReadOnlySpan<byte> output, CommaUse commas, bool inBlocks = false)
    {
        var reader = new PrintedLines(output, commas);
        return inBlocks ? Blocks.Of(reader.Read()).Select(reader.Joined) : reader.Read();
    }

    private static int Depth(ReadOnlySpan<char> line) => line.Count('{') + line.Count('[') - line.Count('}') - line.Count(']');

    // Chinese and Japanese text has colons, commas and spaces of its own.
    private static string Narrow(char letter) => letter switch
    {
        '\u3000' => "  ",
        '\u3001' or '\uff0c' => ", ",
        _ => $"{(char)(letter - '\uff01' + '!')}",
    };

    [GeneratedRegex(@"[\u3000\u3001\uff01-\uff5e]")]
    private static partial Regex FullWidth();

    [GeneratedRegex(@"\e\[[0-9;?]*[A-Za-z]")]
    private static partial Regex TerminalCodes();

    private IEnumerable<PrintedLine> Read()
    {
        var heading = (Text: "", Indent: 0);
        for (var first = 0; first < lines.Length;)
        {
            var end = EndOfObject(first);
            if (end < 0)
            {
                yield break;
            }

            var text = end == first + 1 ? lines[first] : string.Join(' ', lines[first..end].Select(line => line.Trim()));
            var tokens = Tokenizer.Split(text, commas);
            if (tokens.Length > 0)
            {
                var indent = text.Length - text.AsSpan().TrimStart().Length;
                heading = indent > heading.Indent ? heading : ("", 0);
                yield return new(first + 1, text, tokens, ShapeOf(text, tokens), heading.Text);
                heading = Array.Exists(tokens, token => token.IsValue) ? heading : (text.Trim(' ', '\t', ':', '[', ']'), indent);
            }

            first = end;
        }
    }

    private PrintedLine Joined(List<PrintedLine> block)
    {
        var text = string.Join(" | ", block.Select(line => line.Text.Trim()));
        var tokens = Tokenizer.Split(text, commas);
        return new(block[0].Number, text, tokens, ShapeOf(text, tokens), Heading: "");
    }

    /// <summary>The line after the last one of an object that starts here; -1 when the output was cut off inside it.</summary>
    private int EndOfObject(int first)
    {
        var depth = Depth(lines[first]);
        if (depth <= 0 || unclosed == MostUnclosedBrackets)
        {
            return first + 1;
        }

        for (var next = first + 1; next < lines.Length; next++)
        {
            depth += Depth(lines[next]);
            if (depth <= 0)
            {
                hasJoined = true;
                return next + 1;
            }
        }

        unclosed++;
        return hasJoined ? -1 : first + 1;
    }

    private LineShape ShapeOf(string text, Token[] tokens)
    {
        skeleton.Clear();
        var end = 0;
        foreach (var token in tokens)
        {
            // One space and several part words differently. Before a value they are only padding.
            skeleton.Append(' ', token.IsValue ? 0 : Math.Min(token.Start - end, 2));
            skeleton.Append(token.IsValue ? [(char)token.Kind] : text.AsSpan(token.Start..token.End));
            end = token.End;
        }

        var key = skeleton.ToString();
        if (!shapes.TryGetValue(key, out var shape))
        {
            shape = LineShape.Of(text, tokens);
            if (shapes.Count < MostShapesKept)
            {
                shapes[key] = shape;
            }
        }

        return shape;
    }
}
