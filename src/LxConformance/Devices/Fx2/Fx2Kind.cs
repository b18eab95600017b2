using LxConformance.Devices.Captures;
using LxConformance.Physiology;
using LxConformance.Protocol;
using LxConformance.Protocol.Fx2;

namespace LxConformance.Devices.Fx2;

internal sealed class Fx2Kind : DeviceKind
{
    public override string Family => DeviceModel.Fx2.Family;

    public override PpgSite PulseSite => PpgSite.Earlobe;

    public override bool HasEeg => true;

    public override Conditions Senses =>
        Conditions.Worn | Conditions.EarClipSound | Conditions.Bluetooth | Conditions.SwitchPressed | Conditions.Usb;

    public override (int ShortestMs, int LongestMs) Intervals => (Fx2Layout.ShortestIntervalMs, Fx2Layout.LongestIntervalMs);

    public override Firmware Create(FirmwareStart start) => new Fx2Firmware(start);

    public override int TicksAfter(ReadOnlySpan<byte> packet) => Fx2Power.TicksPerPacket((Fx2Mode)packet[Fx2Layout.PpdIndex]);

    public override ICaptureSignals ReadSignals() => new Fx2CaptureSignals();
}
