using System.Text;
using System.Text.RegularExpressions;
using LxConformance.Conformance.Printing;
using LxConformance.Conformance.Records;
using LxConformance.Conformance.Running;
using LxConformance.Conformance.Selecting;
using LxConformance.Foundation;

namespace LxConformance.Conformance.Learning;

/// <summary>Writes what init found as a project file. A YAML library would drop the comments, which are half of its use.</summary>
internal static partial class ProjectText
{
    private const int LongestExample = 100;

    public static string Of(RunSettings settings, Discovery discovery)
    {
        var lines = new List<string>
        {
            $"{RunSettings.InitHeading} Check that it says what the program is meant to print, and then run: lxconf run",
            "version: 1",
            $"device: {settings.RequiredTarget().Name}",
            $"command: {List(settings.RequiredCommand().Words)}",
        };
        (string Key, string? Value)[] options =
        [
            ("via", settings.Via?.ToString()),
            ("port_name", settings.PortName),
            ("timeout", settings.Timeout is { } timeout ? FormattableString.Invariant($"{timeout.TotalSeconds}s") : null),
            ("output_file", settings.OutputFile ?? discovery.Place.File),
        ];
        lines.AddRange(options.Where(option => option.Value is not null).Select(option => $"{option.Key}: {Scalar(option.Value!)}"));
        lines.AddRange(settings.Input is { Count: > 0 } input ? [$"input: {List(input)}"] : []);
        lines.Add($"in_place: {(settings.IsInPlace == true ? "true" : "false")}");
        lines.AddRange(discovery.Place.IsStderr ? ["stderr: true"] : []);
        lines.AddRange(discovery.ContractFields is { } fields ? Subset(fields, settings.RequiredTarget().Suite) : Layout(discovery));
        return string.Concat(lines.Select(line => line + "\n"));
    }

    private static IEnumerable<string> Subset(IReadOnlyList<Field> fields, Suite suite) =>
        suite.Fields.Required.All(fields.Contains) ? [] : [$"fields: {List(fields.Select(field => field.Name))}"];

    private static IEnumerable<string> Layout(Discovery discovery)
    {
        var lesson = discovery.Lesson;
        if (lesson.Commas != CommaUse.Separator)
        {
            yield return $"comma: {LayoutReader.CommaWords.Single(word => word.Value == lesson.Commas).Key}";
        }

        if (lesson.InBlocks)
        {
            yield return "blocks: true";
        }

        yield return "records:";
        foreach (var line in lesson.Kinds.SelectMany(Kind))
        {
            yield return line;
        }

        if (discovery.Unjudged.Any())
        {
            yield return "# These are printed too, and nothing judges them. The certificate lists them.";
            yield return "unjudged:";
        }

        foreach (var column in discovery.Unjudged)
        {
            yield return $"  - {Scalar(column)}";
        }
    }

    private static IEnumerable<string> Kind(LearnedKind learned)
    {
        var kind = learned.Kind;
        yield return $"  # {Printable.Excerpt(learned.Example.Replace('\t', ' '), LongestExample)}";
        yield return $"  - has: {List(kind.Marks)}";
        if (SelectionPhrases.Of(kind.Selection).Select(part => part.Phrase).ToList() is { Count: > 0 } phrases)
        {
            yield return $"    when: {List(phrases)}";
        }

        yield return "    read:";
        foreach (var placement in learned.Placements)
        {
            var column = placement.Column!;
            var heading = placement.Printed.NameKind == NameKind.Position ? placement.Printed.Label.Text : "";
            var comment = string.Join(": ", new[] { heading, placement.Remark }.Where(part => part.Length > 0));
            yield return $"      {Scalar(column.Name)}: {Reading(column)}{(comment.Length > 0 ? $"  # {Printable.Escape(comment)}" : "")}";
        }
    }

    private static string Reading(Column column)
    {
        var words = column.Words.Select(word => $"{Scalar(word.Key)}: {column.Field.Show(word.Value)}");
        (string Key, string? Value)[] parts =
        [
            ("as", column.Form == Form.Plain ? null : column.Form.Name),
            ("decimals", column.Decimals?.ToString(System.Globalization.CultureInfo.InvariantCulture)),
            ("words", column.Words.Count > 0 ? $"{{ {string.Join(", ", words)} }}" : null),
            ("none", column.MinusOneIsNone ? "-1" : null),
            ("sample", column.Place == BatchPlace.First ? "first" : null),
        ];
        var given = parts.Where(part => part.Value is not null).Select(part => $", {part.Key}: {part.Value}").ToList();
        return given.Count == 0 ? column.Field.Name : $"{{ field: {column.Field}{string.Concat(given)} }}";
    }

    private static string List(IEnumerable<string> items) => $"[{string.Join(", ", items.Select(Scalar))}]";

    private static string Scalar(string text)
    {
        if (PlainScalar().IsMatch(text) && !SpecialWord().IsMatch(text))
        {
            return text;
        }

        var quoted = new StringBuilder("\"");
        foreach (var letter in text)
        {
            quoted.Append(letter switch
            {
                '"' or '\\' => $"\\{letter}",
                _ when char.IsControl(letter) || letter is '\u2028' or '\u2029' or '\ufeff' or '\ufffe' or '\uffff' =>
                    $"\\u{(int)letter:x4}",
                _ => $"{letter}",
            });
        }

        return quoted.Append('"').ToString();
    }

    [GeneratedRegex(@"^([\p{L}_/]|[0-9]+ \p{L}|\./)[\p{L}\p{N}_./=-]*( [\p{L}\p{N}_./-]+)*\z")]
    private static partial Regex PlainScalar();

    // Other YAML readers take these for a flag or for nothing.
    [GeneratedRegex("^(true|false|yes|no|on|off|null|y|n)$", RegexOptions.IgnoreCase)]
    private static partial Regex SpecialWord();
}
