namespace LxConformance.Links;

/// <summary>What goes wrong between a device and its host. The default is a perfect link.</summary>
internal sealed record LinkFaults
{
    public static LinkFaults None { get; } = new();

    /// <summary>The chance that a packet is lost whole.</summary>
    public double PacketLoss { get; init; }

    /// <summary>The chance that a byte is lost.</summary>
    public double ByteLoss { get; init; }

    /// <summary>The chance that a byte has one bit flipped.</summary>
    public double BitFlips { get; init; }

    /// <summary>The chance that random bytes follow a packet.</summary>
    public double Noise { get; init; }

    /// <summary>Whether packets are held and then delivered together, with the gaps observed over Bluetooth.</summary>
    public bool Bursts { get; init; }

    /// <summary>Packets arrive in pieces of at most this many bytes; 0 leaves them whole.</summary>
    public int Fragments { get; init; }

    /// <summary>The line's speed at ten bits a byte; 0 for no limit.</summary>
    public int Baud { get; init; }
}
