using LxConformance.Conformance.Printing;
using LxConformance.Conformance.Selecting;
using LxConformance.Protocol.Framing;

namespace LxConformance.Conformance.Learning;

/// <summary>Turns a table's placed columns into the kinds of record that a project file lists.</summary>
internal static class KindBuilder
{
    /// <summary>A record has one value for a field and one field for a name, so a second of either makes a second kind.</summary>
    public static IEnumerable<LearnedKind> Build(Table table, RowMatch match, List<Placement> placements)
    {
        var example = table.Group.Examples[0];
        var left = placements;
        while (left.Count > 0)
        {
            var own = left.DistinctBy(placement => placement.Column!.Field).DistinctBy(placement => placement.Column!.Name)
                .OrderBy(placement => placement.Printed.Values().First().Spot.Cell.First).ToList();
            left = [.. left.Except(own)];
            var kind = new RecordKind(own.ConvertAll(placement => placement.Column!)) { Marks = Marks(table.Group, own) };
            if (Narrowed(match.Selection, kind, table) is { } selection)
            {
                yield return new(kind with { Selection = selection }, example.Text.Trim(), own) { IsIrregular = !match.IsExact };
            }
        }
    }

    // Null when these columns cannot be judged by the table's selection, since it rests on others.
    private static Selection? Narrowed(Selection selection, RecordKind kind, Table table)
    {
        var watched = selection.Watched.Intersect(kind.Fields).ToList();
        if ((selection.Watched.Count > 0 && watched.Count == 0) || (table.Batch > 1 && !kind.IsBatch))
        {
            return null;
        }

        return selection with { Watched = watched, Awaited = kind.Fields.Contains(selection.Awaited) ? selection.Awaited : null };
    }

    /// <summary>The marks that pick these lines, and those that keep out a message which the probes never brought about.</summary>
    private static List<string> Marks(LineGroup group, List<Placement> placements)
    {
        // A rate or an interval may be left out before the first beat, which no probe shows. A sample is always there.
        var labels = placements.Select(placement => placement.Printed)
            .Where(column => column.NameKind != NameKind.Position && !column.IsPresence && group.AllHave(column.Name))
            .Select(column => (column.Name, Values: column.Numbers.SelectMany(probe => probe).Distinct().Count()))
            .OrderByDescending(column => column.Values).ToList();
        var picking = labels.Select(label => group.Marks.Find(marks => marks is [var only] && only == label.Name))
            .FirstOrDefault(marks => marks is not null) ?? group.Marks[0];
        var guards = labels.Where(label => label.Values >= Slot.Count).Take(2).Select(label => label.Name);

        var byPosition = placements.Exists(placement => placement.Printed.NameKind == NameKind.Position);
        var facts = group.Examples[0].Shape.Facts.Where(fact => fact == LineShape.NoWords || (byPosition && Counts(fact, placements)));
        return [.. picking.Concat(guards).Concat(facts.Where(group.AllHave)).Distinct()];
    }

    // "6 columns" counts what "column 2" is one of.
    private static bool Counts(string fact, List<Placement> placements) =>
        placements.Exists(placement => fact.Contains(placement.Printed.Name.Split(' ')[0], StringComparison.Ordinal));
}
