using LxConformance.Devices;

namespace LxConformance.Emulation.Feeds;

/// <summary>Where a device's sensors get their signals.</summary>
internal interface ISensorFeed
{
    /// <summary>Fills a block of any length with the next samples.</summary>
    void Read(SensorBlock block);
}
