using LxConformance.Devices;
using LxConformance.Physiology;

namespace LxConformance.Emulation.Live;

/// <summary>A running device at one moment.</summary>
internal readonly record struct LiveStatus(
    TimeSpan Time, FirmwareStatus Firmware, bool HostIsThere, long BytesSent, long BytesDropped)
{
    public Conditions Conditions { get; init; }

    public required Subject Subject { get; init; }
}
