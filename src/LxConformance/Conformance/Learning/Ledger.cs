using LxConformance.Conformance.Printing;
using LxConformance.Conformance.Records;

namespace LxConformance.Conformance.Learning;

/// <summary>
/// Which printed cells have been placed so far. A cell has several names and is in several groups, and is read only once.
/// </summary>
internal sealed class Ledger(IReadOnlyList<Probe> probes)
{
    /// <summary>Cells that are judged. A column's other cells, in packets that lack its field, may still be another field.</summary>
    private readonly HashSet<Spot> judged = [];

    /// <summary>All cells of the placed columns.</summary>
    private readonly HashSet<Spot> met = [];

    private readonly HashSet<PrintedLine> linesRead = [];
    private readonly HashSet<Spot> hostsOwn = [];
    private readonly HashSet<Field> exact = [];
    private readonly List<Placement> left = [];

    public IReadOnlySet<Field> ExactFields => exact;

    public bool IsJudged(Spot spot) => judged.Contains(First(spot));

    /// <summary>Whether a line may still yield something: none of it is read yet, or it has a value that is not.</summary>
    public bool IsOpen(PrintedLine line) => !linesRead.Contains(line) || line.Shape.Cells.Values.Any(named =>
        named.Cell.Count > 0 && (named.Kind == NameKind.Label || line.Tokens[named.Cell.First].Kind < TokenKind.Opaque)
        && !PrintedValue.IsNone(line[named.Cell]) && First(new(line, named.Cell)) is var spot && !judged.Contains(spot)
        && !hostsOwn.Contains(spot));

    public bool HasMet(Spot spot) => met.Contains(First(spot));

    public bool HasMet(PrintedColumn column) => column.Values().Any(value => HasMet(value.Spot));

    /// <summary>Whether reading the column as this field would judge a cell a second time.</summary>
    public bool IsPlaced(PrintedColumn column, Field field, RowMatch match) =>
        Judging(column, field, match).Any(cell => cell.IsEvidence && judged.Contains(cell.Spot))
        || column.Values().Any(value => HoldsAJudgedCell(value.Spot));

    public void Enter(Placement placement, RowMatch match)
    {
        var field = placement.Column!.Field;
        judged.UnionWith(Judging(placement.Printed, field, match).Select(cell => cell.Spot));
        met.UnionWith(placement.Printed.Values().Select(value => First(value.Spot)));
        linesRead.UnionWith(placement.Printed.Values().Select(value => value.Spot.Line));
        if (!placement.IsDoubtful)
        {
            exact.Add(field);
        }
    }

    /// <summary>Notes that a column could not be placed. Other lines, or another name, may still place its cells.</summary>
    public void Leave(Placement placement)
    {
        // What comes once in a run is a greeting, and no column.
        if (placement.Printed.Count > probes.Count)
        {
            left.Add(placement);
        }

        if (placement.Printed.IsCounter())
        {
            hostsOwn.UnionWith(placement.Printed.Values().Select(value => First(value.Spot)));
        }
    }

    public void Take(PrintedColumn column) => met.UnionWith(column.Values().Select(value => First(value.Spot)));

    /// <summary>The columns of which no cell was placed, each under one name.</summary>
    public List<Placement> Unjudged()
    {
        var listed = new HashSet<Spot>(met);
        return left.FindAll(placement =>
        {
            var spots = placement.Printed.Values().Select(value => First(value.Spot)).ToList();
            var isNew = !spots.Exists(listed.Contains);
            listed.UnionWith(isNew ? spots : []);
            return isNew;
        });
    }

    // The column "finger on" holds the value of the label "finger".
    private bool HoldsAJudgedCell(Spot spot) => spot.Cell.Count > 1
        && Enumerable.Range(spot.Cell.First + 1, spot.Cell.Count - 1).Any(token => judged.Contains(spot with { Cell = new(token) }));

    private static Spot First(Spot spot) => spot with { Cell = new(spot.Cell.First) };

    // Cells that are no evidence either way are settled with the rest, but only the others can show a clash.
    private IEnumerable<(Spot Spot, bool IsEvidence)> Judging(PrintedColumn column, Field field, RowMatch match) =>
        from value in column.Values()
        let row = match.Rows[value.Probe][value.Record]
        where !probes[value.Probe].IsOwn(row) || field.Slots.Length > 0 || !double.IsNaN(probes[value.Probe][field][row])
        select (First(value.Spot), probes[value.Probe].IsOwn(row));
}
