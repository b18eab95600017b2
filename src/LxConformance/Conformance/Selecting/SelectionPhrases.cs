using System.Globalization;
using LxConformance.Conformance.Records;
using LxConformance.Foundation;
using LxConformance.Protocol.Framing;

namespace LxConformance.Conformance.Selecting;

/// <summary>A selection as the phrases of a project file's 'when' key.</summary>
internal static class SelectionPhrases
{
    private const int LongestCount = 10_000;

    private static readonly string[] Examples =
        ["pc 2", "whole cycles", "every 5", "every 5 from 1", "change of bpm", "after bpm", "batch of 32"];

    /// <summary>Narrows a selection by one more phrase.</summary>
    public static Selection Add(Selection selection, string phrase, Suite suite, IReadOnlyList<Field> printed)
    {
        if (suite.Habits.Filters.FirstOrDefault(filter => filter.Name == phrase) is { } named)
        {
            return selection with { Filters = [.. selection.Filters, named] };
        }

        return phrase.Split(' ', StringSplitOptions.RemoveEmptyEntries) switch
        {
            ["pc", .. var values] when values.Length > 0 =>
                suite.Habits.AtPcs(selection, [.. values.Select(value => Number(value, 0, Slot.Count - 1))]),
            ["whole", "cycles"] => selection with { NeedsWholeCycles = true },
            ["every", var count] => Counting(count, count),
            ["every", var count, "from", var first] => Counting(count, first),
            ["change", "of", .. var names] when names.Length > 0 => selection with { Watched = [.. names.Select(Printed)] },
            ["after", var name] => selection with { Awaited = Cyclic(name) },
            ["batch", "of", var size] => selection with { Batch = Number(size, 2, LongestCount) },
            _ => throw new InvalidInputException($"'{Printable.Excerpt(phrase)}' is no selection; write one like these: "
                + string.Join(", ", suite.Habits.Filters.Select(filter => filter.Name).Concat(Examples))),
        };

        Selection Counting(string count, string first)
        {
            var every = Number(count, 2, LongestCount);
            return selection with { Every = every, First = Number(first, 1, every) };
        }

        Field Printed(string name) => suite.Fields.Parse(name) is var field && printed.Contains(field)
            ? field
            : throw new InvalidInputException($"'{phrase}' names {field}, which these lines do not hold");

        Field Cyclic(string name) => Printed(name) is { Slots.Length: > 0 } field
            ? field
            : throw new InvalidInputException($"{name} is in every packet, so there is nothing to wait for");
    }

    /// <summary>Each part of a selection: its phrase, and the same in words for a certificate.</summary>
    public static IEnumerable<(string Phrase, string Description)> Of(Selection selection)
    {
        foreach (var filter in selection.Filters)
        {
            yield return (filter.Name, $"only for packets {filter.Description}");
        }

        if (selection.Pcs.Count > 0)
        {
            var often = selection.Pcs.Count == 1 ? "once a cycle," : "only";
            yield return ($"pc {string.Join(' ', selection.Pcs)}", $"{often} at PC {string.Join(", ", selection.Pcs)}");
        }

        if (selection.NeedsWholeCycles)
        {
            yield return ("whole cycles", "only for cycles that arrive whole");
        }

        if (selection.Every > 1)
        {
            var phrase = $"every {selection.Every}{(selection.First == selection.Every ? "" : $" from {selection.First}")}";
            yield return (phrase, $"for one packet in {selection.Every}, starting with number {selection.First}");
        }

        if (selection.Watched.Count > 0)
        {
            yield return ($"change of {string.Join(' ', selection.Watched)}",
                $"only when {string.Join(" or ", selection.Watched)} changes");
        }

        if (selection.Awaited is { } awaited)
        {
            yield return ($"after {awaited}", $"only once {awaited} has come");
        }

        if (selection.Batch > 1)
        {
            yield return ($"batch of {selection.Batch}", $"in full batches of {selection.Batch}, so the last few may be kept back");
        }
    }

    private static int Number(string text, int least, int most) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) && number >= least && number <= most
            ? number
            : throw new InvalidInputException($"'{Printable.Excerpt(text)}' is not a whole number from {least} to {most}");
}
