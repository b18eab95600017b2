using LxConformance.I2c.Traces;

namespace LxConformance.I2c.Checking;

/// <summary>Removes spikes from a trace as an input filter must (tSP), and decodes what is left.</summary>
internal sealed class BusMonitor(Action<Symbol> emit, TimingMeter? timing = null) : ITraceSink
{
    private readonly SymbolDecoder decoder = new(emit);

    // Edges that may yet turn out to begin a spike, oldest first: at most one of each wire.
    private readonly List<Edge> held = new(2);

    public long Spikes { get; private set; }

    public void Begin(bool sclHigh, bool sdaHigh) => decoder.Begin(sclHigh, sdaHigh);

    public void Add(Edge edge)
    {
        while (held.Count > 0 && edge.Time - held[0].Time > (decoder.HighSpeed ? SpeedMode.HighSpeed : SpeedMode.Fast).Spike)
        {
            PassOldest();
        }

        for (var index = 0; index < held.Count; index++)
        {
            if (held[index].Wire == edge.Wire)
            {
                held.RemoveAt(index);
                Spikes++;
                return;
            }
        }

        held.Add(edge);
    }

    /// <summary>Passes on the last edges.</summary>
    public void End()
    {
        while (held.Count > 0)
        {
            PassOldest();
        }
    }

    private void PassOldest()
    {
        timing?.Measure(held[0], decoder);
        decoder.Add(held[0]);
        held.RemoveAt(0);
    }
}
