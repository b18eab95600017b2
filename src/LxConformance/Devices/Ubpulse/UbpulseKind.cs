using LxConformance.Devices.Captures;
using LxConformance.Physiology;
using LxConformance.Protocol;
using LxConformance.Protocol.Ubpulse;

namespace LxConformance.Devices.Ubpulse;

internal sealed class UbpulseKind : DeviceKind
{
    public override string Family => DeviceModel.Ubpulse360.Family;

    public override PpgSite PulseSite => PpgSite.Finger;

    public override bool SensesMovement => true;

    public override bool TakesCommands => true;

    public override Conditions Senses => Conditions.Finger | Conditions.Usb;

    public override (int ShortestMs, int LongestMs) Intervals =>
        (UbpulseLayout.ShortestIntervalMs, UbpulseLayout.LongestIntervalMs);

    // Hosts counted 254.6 to 254.9 packets a second.
    public override double ObservedClockPpm => -4900;

    public override (int Centre, double PerPercent)? PulseCounts => (UbpulseLayout.SampleCentre, UbpulseSensor.UsualGain);

    public override bool HasBattery(DeviceModel model) => model == DeviceModel.Ubpulse360;

    public override Firmware Create(FirmwareStart start) => new UbpulseFirmware(start);

    public override ICaptureSignals ReadSignals() => new UbpulseCaptureSignals();
}
