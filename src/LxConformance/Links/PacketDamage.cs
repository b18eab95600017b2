namespace LxConformance.Links;

/// <summary>What a link did to one packet.</summary>
[Flags]
internal enum PacketDamage
{
    None = 0,
    Lost = 1,
    BytesLost = 2,
    BitsFlipped = 4,

    /// <summary>Random bytes follow the packet, which may itself be intact.</summary>
    NoiseAfter = 8,
}
