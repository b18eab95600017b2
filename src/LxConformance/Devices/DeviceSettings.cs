namespace LxConformance.Devices;

/// <summary>How a device is built, and how it stands when the emulation starts.</summary>
internal sealed record DeviceSettings
{
    /// <summary>Send the quirks seen in real devices, in place of what the specification says.</summary>
    public bool ObservedProfile { get; init; }

    public bool PoweredOn { get; init; } = true;

    public Conditions Conditions { get; init; } = Conditions.Usual;

    public int BatteryPct { get; init; } = 100;

    /// <summary>From full to empty; null for the device's own.</summary>
    public TimeSpan? BatteryLife { get; init; }

    public TimeSpan ChargeTime { get; init; } = TimeSpan.FromHours(2);

    /// <summary>When false, draining stops at 5%, so that a run of any length keeps its device.</summary>
    public bool BatteryRunsOut { get; init; }

    public int FirmwareRevision { get; init; } = 10;

    public bool HeartSound { get; init; } = true;

    /// <summary>How fast the device's clock runs against the host's, in parts per million; null for the profile's own.</summary>
    public double? ClockPpm { get; init; }
}
