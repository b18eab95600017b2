namespace LxConformance.I2c.Traces;

/// <summary>Turns samples of both wires into edges.</summary>
internal sealed class LevelTracker(ITraceSink sink)
{
    private (bool Scl, bool Sda)? levels;

    /// <summary>Returns whether a level changed. SDA changing in the same sample as SCL is data, never a START or STOP.</summary>
    public bool Sample(long time, bool scl, bool sda)
    {
        var before = levels;
        levels = (scl, sda);
        if (before is not var (wasScl, wasSda))
        {
            sink.Begin(scl, sda);
            return false;
        }

        if (wasScl && !scl)
        {
            sink.Add(new(time, Wire.Scl, High: false));
        }

        if (wasSda != sda)
        {
            sink.Add(new(time, Wire.Sda, sda));
        }

        if (!wasScl && scl)
        {
            sink.Add(new(time, Wire.Scl, High: true));
        }

        return wasScl != scl || wasSda != sda;
    }
}
