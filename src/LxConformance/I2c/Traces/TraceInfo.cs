namespace LxConformance.I2c.Traces;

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
