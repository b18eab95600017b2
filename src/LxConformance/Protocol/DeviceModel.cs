using LxConformance.Foundation;
using LxConformance.Protocol.Framing;

namespace LxConformance.Protocol;

/// <summary>A product that speaks LXSDF, with the constants that identify it on the wire.</summary>
public sealed class DeviceModel
{
    private DeviceModel(string name, string family, FrameFormat format, byte deviceId, int packetsPerSecond)
    {
        Name = name;
        Family = family;
        Format = format;
        DeviceId = deviceId;
        PacketsPerSecond = packetsPerSecond;
    }

    /// <summary>The neuroNicle FX2 headset (LXD141, table 1).</summary>
    public static DeviceModel Fx2 { get; } = new("fx2", "fx2", FrameFormat.T2A, 35, 250);

    /// <summary>The ubpulse 320 (LXD23, fixed constants).</summary>
    public static DeviceModel Ubpulse320 { get; } = new("ubpulse320", "ubpulse", FrameFormat.T2, 7, 256);

    /// <summary>The ubpulse 340.</summary>
    public static DeviceModel Ubpulse340 { get; } = new("ubpulse340", "ubpulse", FrameFormat.T2, 8, 256);

    /// <summary>The ubpulse 360, the only one of the three with a battery.</summary>
    public static DeviceModel Ubpulse360 { get; } = new("ubpulse360", "ubpulse", FrameFormat.T2, 9, 256);

    /// <summary>Every known model.</summary>
    public static IReadOnlyList<DeviceModel> All { get; } = [Fx2, Ubpulse320, Ubpulse340, Ubpulse360];

    /// <summary>The name on the command line, such as <c>ubpulse360</c>.</summary>
    public string Name { get; }

    /// <summary>The value of cyclic slot 30.</summary>
    public byte DeviceId { get; }

    /// <summary>The packet rate while measuring.</summary>
    public int PacketsPerSecond { get; }

    /// <summary>The name that models with one wire format share.</summary>
    internal string Family { get; }

    internal FrameFormat Format { get; }

    /// <summary>The model that sends these values in slots 31 and 30, or null when none is known to.</summary>
    internal static DeviceModel? Identify(int? formatMark, int? deviceId) =>
        All.FirstOrDefault(model => model.Format.Mark == formatMark && model.DeviceId == deviceId);

    /// <inheritdoc/>
    public override string ToString() => Name;

    /// <summary>The model of that name; a family's name stands for its last, fullest model.</summary>
    internal static DeviceModel Parse(string name) =>
        All.LastOrDefault(model => model.Name.Equals(name, StringComparison.OrdinalIgnoreCase)
            || model.Family.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw new InvalidInputException(
            Spelling.Unknown("device", name, All.Select(model => model.Family).Union(All.Select(model => model.Name))));
}
