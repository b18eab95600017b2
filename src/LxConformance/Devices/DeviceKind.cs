using LxConformance.Devices.Captures;
using LxConformance.Devices.Fx2;
using LxConformance.Devices.Ubpulse;
using LxConformance.Physiology;
using LxConformance.Protocol;

namespace LxConformance.Devices;

/// <summary>What the emulator needs to know of one family of devices.</summary>
internal abstract class DeviceKind
{
    private static readonly DeviceKind[] All = [new Fx2Kind(), new UbpulseKind()];

    /// <summary>As <see cref="DeviceModel.Family"/>.</summary>
    public abstract string Family { get; }

    public abstract PpgSite PulseSite { get; }

    public virtual bool HasEeg => false;

    public virtual bool SensesMovement => false;

    public virtual bool TakesCommands => false;

    /// <summary>The conditions that make a difference to this device.</summary>
    public abstract Conditions Senses { get; }

    /// <summary>The beat intervals that the device can report.</summary>
    public abstract (int ShortestMs, int LongestMs) Intervals { get; }

    /// <summary>How far real units' clocks were seen to be off, in parts per million.</summary>
    public virtual double ObservedClockPpm => 0;

    /// <summary>When a recorded pulse can be sent just as it is: the counts at the centre, and for 1% of the light level.</summary>
    public virtual (int Centre, double PerPercent)? PulseCounts => null;

    public static DeviceKind Of(DeviceModel model) => All.Single(kind => kind.Family == model.Family);

    public virtual bool HasBattery(DeviceModel model) => true;

    /// <summary>
    /// A device that has already been measuring <see cref="FirmwareStart.Past"/>, if its settings have it in use.
    /// </summary>
    public abstract Firmware Create(FirmwareStart start);

    /// <summary>How many ticks pass from a packet of a capture to the next.</summary>
    public virtual int TicksAfter(ReadOnlySpan<byte> packet) => 1;

    public abstract ICaptureSignals ReadSignals();
}
