using LxConformance.Physiology;

namespace LxConformance.Devices;

/// <summary>Whom a generated session records, and for how long.</summary>
internal sealed record SessionSettings(Subject Subject, long Seed, TimeSpan Duration)
{
    /// <summary>In seconds since 1970; null for the device's usual clock.</summary>
    public double? Start { get; init; }
}
