namespace LxConformance.Devices;

/// <summary>What a person watching a device could see.</summary>
/// <param name="Mode">A word or two, such as "standby" or "no finger".</param>
internal readonly record struct FirmwareStatus(string Mode)
{
    public Leds Leds { get; init; }

    public int? Bpm { get; init; }

    public int? BatteryPct { get; init; }

    public bool? HeartSound { get; init; }

    /// <summary>Whole commands received from the host, known or not.</summary>
    public long Commands { get; init; }

    /// <summary>The latest samples in counts from the centre; zero when there are none.</summary>
    public (int Pulse, int Left, int Right) Samples { get; init; }
}
