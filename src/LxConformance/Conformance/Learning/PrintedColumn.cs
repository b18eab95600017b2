using LxConformance.Conformance.Printing;

namespace LxConformance.Conformance.Learning;

/// <summary>One cell of the probes' output.</summary>
internal readonly record struct Spot(PrintedLine Line, Cell Cell)
{
    public ReadOnlySpan<char> Text => Line[Cell];
}

/// <summary>What a program printed under one name, for each probe and record.</summary>
internal sealed class PrintedColumn
{
    private const int MostDecimals = 6;

    public PrintedColumn(string name, Label label, Spot?[][] spots, CommaUse commas)
    {
        Name = name;
        Label = label;
        Spots = spots;
        Numbers = Array.ConvertAll(spots, probe => Array.ConvertAll(probe, spot => NumberAt(spot, commas)));
        var values = 0;
        var words = 0;
        foreach (var (probe, record, spot) in Values())
        {
            values++;
            words += double.IsNaN(Numbers[probe][record]) ? 1 : 0;
            Decimals = Math.Min(Math.Max(Decimals, PrintedValue.Decimals(spot.Text, commas)), MostDecimals);
        }

        Count = values;
        IsWords = 2 * words > values;
    }

    public string Name { get; }

    public Label Label { get; }

    /// <summary>Null where a record lacks it.</summary>
    public Spot?[][] Spots { get; }

    public double[][] Numbers { get; private init; }

    /// <summary>How many values it has.</summary>
    public int Count { get; }

    public int Decimals { get; }

    public bool IsWords { get; private init; }

    public NameKind NameKind { get; init; }

    /// <summary>It is a word that lines have or lack, and its numbers are 1 and 0.</summary>
    public bool IsPresence { get; private init; }

    /// <summary>For a value that a batch gives once: the sample that it is tried with.</summary>
    public BatchPlace? Place { get; init; }

    public static PrintedColumn OfPresence(string word, Label label, List<PrintedLine>[] lines)
    {
        var spots = Array.ConvertAll(lines, probe => probe
            .Select(line => line.Shape.Words.TryGetValue(word, out var cell) ? new Spot(line, cell) : (Spot?)null).ToArray());
        return new(word, label, spots, CommaUse.Separator)
        {
            IsPresence = true,
            IsWords = false,
            Numbers = Array.ConvertAll(spots, probe => Array.ConvertAll(probe, spot => spot is null ? 0.0 : 1.0)),
        };
    }

    /// <summary>The cells that hold a value.</summary>
    public IEnumerable<(int Probe, int Record, Spot Spot)> Values()
    {
        for (var probe = 0; probe < Spots.Length; probe++)
        {
            for (var record = 0; record < Spots[probe].Length; record++)
            {
                if (Spots[probe][record] is { } spot && !PrintedValue.IsNone(spot.Text))
                {
                    yield return (probe, record, spot);
                }
            }
        }
    }

    /// <summary>The word of a record; null when it has none.</summary>
    public string? WordAt(int probe, int record) => Spots[probe][record] is { Cell.Count: > 0 } spot ? spot.Text.ToString() : null;

    /// <summary>It never falls within a run of the program, and often rises: the host's own count or clock.</summary>
    public bool IsCounter()
    {
        var runs = Numbers.Select(probe => probe.Where(double.IsFinite).ToList()).ToList();
        return runs.TrueForAll(run => run.Zip(run.Skip(1)).All(pair => pair.First <= pair.Second))
            && runs.Exists(run => run.Distinct().Skip(2).Any());
    }

    /// <summary>It has one value in each run of the program, as a process ID has.</summary>
    public bool IsConstantInEachRun() => Numbers.All(probe => !probe.Where(double.IsFinite).Distinct().Skip(1).Any());

    /// <summary>How often its value differs from the one before, in one probe.</summary>
    public int Changes(int probe)
    {
        var words = Enumerable.Range(0, Spots[probe].Length).Select(record => WordAt(probe, record))
            .Where(word => word is not null && !PrintedValue.IsNone(word)).ToList();
        return words.Where((word, index) => index == 0 || word != words[index - 1]).Count();
    }

    private static double NumberAt(Spot? spot, CommaUse commas) =>
        spot is { } present ? PrintedValue.Parse(present.Text, commas) : double.NaN;
}
