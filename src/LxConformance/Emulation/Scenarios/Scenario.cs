using LxConformance.Devices;
using LxConformance.Links;
using LxConformance.Physiology;
using LxConformance.Protocol;

namespace LxConformance.Emulation.Scenarios;

/// <summary>All that decides a device's bytes. By default the device is already measuring a resting adult, for ever.</summary>
internal sealed record Scenario(DeviceModel Model)
{
    public const int FormatVersion = 1;

    public string Description { get; init; } = "";

    public long Seed { get; init; } = 1;

    /// <summary>Null for no end.</summary>
    public TimeSpan? Duration { get; init; }

    public Subject Subject { get; init; } = new();

    public DeviceSettings Settings { get; init; } = new();

    public LinkFaults Faults { get; init; } = LinkFaults.None;

    /// <summary>How many of the bytes that no host could take are kept for the next one.</summary>
    public int Backlog { get; init; }

    /// <summary>In any order; events of one time happen in the order given.</summary>
    public IReadOnlyList<DeviceEvent> Timeline { get; init; } = [];

    public DeviceKind Kind => DeviceKind.Of(Model);

    /// <summary>Device seconds for each of the host's.</summary>
    public double ClockRate => 1 + ((Settings.ClockPpm ?? (Settings.ObservedProfile ? Kind.ObservedClockPpm : 0)) / 1e6);
}
