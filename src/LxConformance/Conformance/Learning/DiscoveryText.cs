using LxConformance.Conformance.Running;
using LxConformance.Foundation;

namespace LxConformance.Conformance.Learning;

/// <summary>Tells the user what init found, or why it found nothing.</summary>
internal static class DiscoveryText
{
    private const int LongestExample = 110;
    private const int LinesShown = 5;

    public static IEnumerable<string> Of(Discovery discovery, string place)
    {
        if (discovery.ContractFields is { } fields)
        {
            return [$"The program keeps to the decoder contract, and prints {string.Join(", ", fields)}."];
        }

        var unjudged = discovery.Unjudged.Select(column => $"  {column}").ToList();
        return
        [
            $"The program's records are in {place}.",
            .. discovery.Lesson.Kinds.SelectMany(Kind),
            .. unjudged.Count > 0 ? unjudged.Prepend("Not judged:").Prepend("") : [],
        ];
    }

    public static IEnumerable<string> OfNothing(Exploration exploration, RunSettings settings)
    {
        var first = exploration.Transcripts[0];
        var printed = TextInput.Decode(first.Output.Span).Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        if (first.MissingFile is { } file)
        {
            yield return $"No file named '{file}' appeared.";
        }
        else
        {
            yield return printed.Length == 0
                ? "The program printed nothing."
                : "No value that the program printed follows a field. It starts:";
        }

        foreach (var line in printed.Take(LinesShown))
        {
            yield return $"  {Printable.Excerpt(line, LongestExample)}";
        }

        if (first.FellSilent)
        {
            yield return "lxconf stopped it when it had fallen silent. If it is slow to start, --timeout gives it longer.";
        }

        if (first.Size == 0 && TextReading.LikelyIn(settings.RequiredCommand()) is { } likely)
        {
            yield return $"Likely: {likely}.";
        }

        var hasPort = settings.PortName is not null || settings.RequiredCommand().Has(DecoderCommand.PortPlaceholder);
        yield return $"Is --device {settings.RequiredTarget().Name} right?"
            + (hasPort ? "" : " If the program opens a port, add --port-name with the name that it uses, or \"{port}\" to the command.")
            + (settings.OutputFile is null ? " If it writes a file far from its folder, add --output-file." : "");
    }

    private static IEnumerable<string> Kind(LearnedKind learned)
    {
        var selection = learned.Kind.Selection.Description;
        yield return "";
        yield return $"  {Printable.Excerpt(learned.Example.Replace('\t', ' '), LongestExample)}";
        yield return $"  Printed {(selection.Length > 0 ? selection : "for every packet that has these fields")}"
            + (learned.IsIrregular ? ". It does not keep to that exactly, which a run will show." : ".");
        foreach (var line in TextTable.Lines(learned.Placements.Select(placement => Row(placement, learned))))
        {
            yield return $"  {line}";
        }
    }

    private static string[] Row(Placement placement, LearnedKind learned)
    {
        var column = placement.Column!;
        var heading = placement.Printed is { NameKind: Printing.NameKind.Position, Label.Text: { Length: > 0 } text } ? $" ({text})" : "";
        var notes = column.Conventions(learned.Kind.IsBatch)
            .Concat(placement.IsDoubtful ? [$"a run will fail it: {placement.Remark}"] : []);
        return [column.Name + heading, $"is {column.Field}", string.Join("; ", notes)];
    }
}
