namespace LxConformance.I2c.Traces;

/// <summary>Takes a capture, which may begin in the middle of a transaction.</summary>
internal interface ITraceSink : IEdgeSink
{
    /// <summary>Gives the first levels, before any edge.</summary>
    void Begin(bool sclHigh, bool sdaHigh);
}
