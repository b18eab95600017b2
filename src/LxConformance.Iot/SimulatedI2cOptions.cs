using LxConformance.I2c;
using LxConformance.I2c.Model;

namespace LxConformance.Iot;

/// <summary>The settings of a <see cref="SimulatedI2cBus"/>.</summary>
public sealed class SimulatedI2cOptions
{
    private static readonly BusSettings Defaults = new();

    /// <summary>The rate of SCL, up to 3.4 MHz; it chooses the mode. The default is 400 kHz.</summary>
    public long ClockHertz { get; init; } = Defaults.SclHertz;

    /// <summary>The clock on which peripherals sample the wires. The default is 48 MHz.</summary>
    public long PeripheralClockHertz { get; init; } = Defaults.TargetHertz;

    /// <summary>The wires' rise time; null for the most that the mode allows.</summary>
    public int? RiseNanoseconds { get; init; }

    /// <summary>How long a peripheral holds SCL low after each acknowledged byte.</summary>
    public TimeSpan ClockStretch { get; init; }

    /// <summary>Receives the wires as a VCD, complete after each transaction. The bus leaves it open.</summary>
    public Stream? Vcd { get; init; }

    internal BusSettings ToSettings() => new()
    {
        SclHertz = ClockHertz,
        TargetHertz = PeripheralClockHertz,
        RiseTime = RiseNanoseconds * Picoseconds.Nanosecond,
        Stretch = Picoseconds.Of(ClockStretch),
    };
}
