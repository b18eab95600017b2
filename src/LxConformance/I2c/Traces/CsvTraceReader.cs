using LxConformance.Foundation;
using LxConformance.Recordings.Text;

namespace LxConformance.I2c.Traces;

/// <summary>A table with a row for each sample or for each change: logic levels, or volts when the supply is given.</summary>
internal sealed class CsvTraceReader(TableReader table, TraceOptions options, ITraceSink sink)
{
    private readonly CsvTraceLayout layout = new(table, options);
    private readonly TraceClock clock = new(table.Source);
    private readonly LevelTracker levels = new(sink);
    private readonly VoltageTracker? volts = options.SupplyVolts is { } supply ? new(sink, supply) : null;
    private readonly SampleGrid grid = new();
    private double? unit;
    private bool unitIsKnown;
    private long rows;

    public static TraceInfo Read(Stream bytes, string source, TraceOptions options, ITraceSink sink)
    {
        using var table = TableReader.Open(bytes, source);
        return new CsvTraceReader(table, options, sink).ReadRows();
    }

    private TraceInfo ReadRows()
    {
        for (; table.Next(); rows++)
        {
            var time = layout.TimeColumn < 0 ? rows : table.Number(layout.TimeColumn);
            unit ??= UnitFrom(time);
            unitIsKnown |= !double.IsInteger(time);
            // Whole numbers under a bare "Time" are not seconds, and nothing says what they are.
            if (!unitIsKnown && time > 1)
            {
                throw table.Error("the times have no unit; write it in their heading, as in 'Time [ns]'");
            }

            clock.Advance(time, unit.Value, table.Line);
            if (volts is not null)
            {
                volts.Sample(clock.Now, table.Number(layout.Scl.Column), table.Number(layout.Sda.Column));
            }
            else if (levels.Sample(clock.Now, Level(layout.Scl.Column), Level(layout.Sda.Column)))
            {
                grid.AddEdge(clock.Now);
            }
        }

        var (resolution, origin) = (layout.SampleHertz, grid.Hertz) switch
        {
            _ when rows == 0 => throw new InvalidInputException($"{table.Source}: there are no rows under the header"),
            ({ } stated, _) => (SampleGrid.Resolution(stated, SampleGrid.Rounding), ResolutionSource.SampleRate),
            _ when volts is not null => ((clock.Now - clock.First) / Math.Max(1, rows - 1), ResolutionSource.SampleRate),
            (_, { } found) => (SampleGrid.Resolution(found, SampleGrid.Rounding), ResolutionSource.Inferred),
            _ => (SampleGrid.Rounding, ResolutionSource.TimeUnit),
        };
        return new(layout.Scl.Name, layout.Sda.Name, clock.First, clock.Now, resolution, origin);
    }

    private double UnitFrom(double firstTime)
    {
        var sample = (double)Picoseconds.Second / layout.SampleHertz;
        var known = layout.CountsSamples ? sample
            // sigrok 0.5 adds a rounded period for each sample (41 ns at 24 MHz), and its first row shows that period.
            : layout.FromSigrok && firstTime >= 1 && sample is not null ? sample / firstTime
            : layout.TimeUnit;
        unitIsKnown = known is not null;
        return known ?? Picoseconds.Second;
    }

    private bool Level(int column) => table[column] switch
    {
        "0" => false,
        "1" => true,
        "" => throw table.Error($"the row has no value in column {column + 1}; the file may be cut short"),
        _ when table.TryNumber(column, out var level) && level is 0 or 1 => level == 1,
        _ => throw table.NotA("logic level, 0 or 1 (for volts, give --vdd)", column),
    };
}
