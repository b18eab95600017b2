using LxConformance.Foundation;

namespace LxConformance.I2c;

/// <summary>One column of the timing tables (NXP UM10204 rev. 6, tables 10 and 12; High speed at 100 pF).</summary>
internal sealed class SpeedMode
{
    private const long Ns = Picoseconds.Nanosecond;

    public static SpeedMode Standard { get; } = new()
    {
        Name = "standard",
        Title = "Standard",
        MostHertz = 100_000,
        Low = 4700 * Ns,
        High = 4000 * Ns,
        StartHold = 4000 * Ns,
        StartSetup = 4700 * Ns,
        DataSetup = 250 * Ns,
        StopSetup = 4000 * Ns,
        BusFree = 4700 * Ns,
        MostRise = 1000 * Ns,
    };

    public static SpeedMode Fast { get; } = new()
    {
        Name = "fast",
        Title = "Fast",
        MostHertz = 400_000,
        Low = 1300 * Ns,
        High = 600 * Ns,
        StartHold = 600 * Ns,
        StartSetup = 600 * Ns,
        DataSetup = 100 * Ns,
        StopSetup = 600 * Ns,
        BusFree = 1300 * Ns,
        MostRise = 300 * Ns,
    };

    public static SpeedMode FastPlus { get; } = new()
    {
        Name = "fast-plus",
        Title = "Fast plus",
        MostHertz = 1_000_000,
        Low = 500 * Ns,
        High = 260 * Ns,
        StartHold = 260 * Ns,
        StartSetup = 260 * Ns,
        DataSetup = 50 * Ns,
        StopSetup = 260 * Ns,
        BusFree = 500 * Ns,
        MostRise = 120 * Ns,
    };

    public static SpeedMode HighSpeed { get; } = new()
    {
        Name = "high-speed",
        Title = "High speed",
        MostHertz = 3_400_000,
        Low = 160 * Ns,
        High = 60 * Ns,
        StartHold = 160 * Ns,
        StartSetup = 160 * Ns,
        DataSetup = 10 * Ns,
        StopSetup = 160 * Ns,
        BusFree = Fast.BusFree,
        MostRise = 40 * Ns,
        Spike = 10 * Ns,
    };

    /// <summary>Slowest first.</summary>
    public static IReadOnlyList<SpeedMode> All { get; } = [Standard, Fast, FastPlus, HighSpeed];

    public required string Name { get; init; }

    public required string Title { get; init; }

    /// <summary>fSCL.</summary>
    public required long MostHertz { get; init; }

    /// <summary>tLOW.</summary>
    public required long Low { get; init; }

    /// <summary>tHIGH.</summary>
    public required long High { get; init; }

    /// <summary>tHD;STA.</summary>
    public required long StartHold { get; init; }

    /// <summary>tSU;STA.</summary>
    public required long StartSetup { get; init; }

    /// <summary>tSU;DAT.</summary>
    public required long DataSetup { get; init; }

    /// <summary>tSU;STO.</summary>
    public required long StopSetup { get; init; }

    /// <summary>tBUF.</summary>
    public required long BusFree { get; init; }

    /// <summary>tr; in High speed, that of SCL within a byte.</summary>
    public required long MostRise { get; init; }

    /// <summary>tSP: the widest pulse that an input must ignore. Standard mode has none of its own, and takes Fast's.</summary>
    public long Spike { get; private init; } = 50 * Ns;

    public static SpeedMode? Find(string name) =>
        All.FirstOrDefault(mode => mode.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    public static SpeedMode Named(string name) =>
        Find(name) ?? throw new InvalidInputException(Spelling.Unknown("mode", name, All.Select(mode => mode.Name)));

    public override string ToString() => Name;
}
