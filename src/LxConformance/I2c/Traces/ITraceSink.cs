namespace LxConformance.I2c.Traces;

/// <summary>Takes a capture, which may begin in the middle of a transaction.</summary>
internal interface ITraceSink : IEdgeSink
{
    /// <summary>Gives the first levels, before any edge.</summary>
    void Begin(bool sclHigh, bool sdaHigh);
}

/// <summary>What a user says of a capture that its file may not.</summary>
/// <param name="Scl">The clock's wire or column; null to look for "scl".</param>
/// <param name="Sda">The data's wire or column; null to look for "sda".</param>
/// <param name="SampleHertz">The analyser's sample rate.</param>
/// <param name="SupplyVolts">Given when the columns hold volts.</param>
internal sealed record TraceOptions(string? Scl = null, string? Sda = null, long? SampleHertz = null, double? SupplyVolts = null);

internal enum ResolutionSource
{
    /// <summary>Times are taken as exact, to the unit that they are written in.</summary>
    TimeUnit,
    SampleRate,

    /// <summary>No rate was stated, but every edge falls on the samples of a usual one.</summary>
    Inferred,
}

/// <summary>A capture that has been read. Its intervals may be wrong by up to <paramref name="Resolution"/>.</summary>
internal sealed record TraceInfo(
    string SclName, string SdaName, long Begin, long End, long Resolution, ResolutionSource ResolutionSource)
{
    public long Length => End - Begin;

    /// <summary>The model's own edges, whose times are exact.</summary>
    public static TraceInfo Simulated(long end) => new("scl", "sda", Begin: 0, end, Resolution: 0, ResolutionSource.TimeUnit);
}
