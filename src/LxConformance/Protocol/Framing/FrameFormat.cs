namespace LxConformance.Protocol.Framing;

/// <summary>One of the two LXSDF framings, with six channels of one sample.</summary>
/// <param name="Mark">The value of cyclic slot 31.</param>
/// <param name="HeaderLimits">The highest value of each byte before the channels.</param>
internal sealed record FrameFormat(byte Mark, byte[] HeaderLimits)
{
    public const byte Sync0 = 255;
    public const byte Sync1 = 254;
    public const int PcIndex = 4;
    public const int Pud1Index = 5;
    public const int PcdIndex = 6;
    public const int Channels = 6;
    public const int T2Length = 19;
    public const int T2ALength = 20;
    public const byte HighByteLimit = 253;
    public const int CrdBit = 0b0100_0000;
    public const int CyclicTypeBits = 0b0000_0111;

    /// <summary>LXE12, table 2.</summary>
    public static FrameFormat T2 { get; } = new(108, [Sync0, Sync1, 255, 127, 255, 127, 255]);

    /// <summary>LXE10, packet definitions: the stream packet.</summary>
    public static FrameFormat T2A { get; } = new(109, [Sync0, Sync1, 15, 254, 255, 253, 255, 253]);

    public static ReadOnlySpan<byte> Sync => [Sync0, Sync1];

    public int Length => HeaderLimits.Length + (2 * Channels);

    /// <summary>The highest value that a packet's byte may have. These limits are all that keeps the sync out of a body.</summary>
    public byte Limit(int index) => (index - HeaderLimits.Length) switch
    {
        < 0 => HeaderLimits[index],
        var inChannels when inChannels % 2 == 0 => HighByteLimit,
        _ => byte.MaxValue,
    };
}
