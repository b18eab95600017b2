using LxConformance.Protocol;

namespace LxConformance.Devices;

/// <summary>All that firmware is made from.</summary>
/// <param name="Model">Which product it is.</param>
/// <param name="Settings">How it is built and how it stands.</param>
/// <param name="Seed">For its electrical noise.</param>
/// <param name="Past">Seconds of a pulse like the coming one, so that a device in use starts with a gain and a rate.</param>
/// <param name="PulseIsCounts">The pulse is a recording of this device's own output, to be sent with no change of gain.</param>
internal sealed record FirmwareStart(
    DeviceModel Model, DeviceSettings Settings, long Seed, double[] Past, bool PulseIsCounts = false);
