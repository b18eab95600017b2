namespace LxConformance.Tests.Conformance.Models;

/// <summary>How a model decoder reads one field. It is written from the documents, and shares nothing with the product.</summary>
/// <param name="Name">The field.</param>
/// <param name="Low">The byte that holds the value, or its low part.</param>
/// <param name="Mask">The value's bits, after the shift.</param>
internal sealed record Reading(string Name, int Low, int Mask)
{
    /// <summary>As <see cref="High"/>: the PCD of the packet before.</summary>
    public const int PreviousSlot = -1;

    public int? High { get; init; }

    public int Shift { get; init; }

    /// <summary>The PC at which it arrives; null for every packet.</summary>
    public int? Slot { get; init; }

    /// <summary>The FX2 mode that it belongs to; null for all.</summary>
    public int? Mode { get; init; }

    /// <summary>The highest raw value that the device sends.</summary>
    public int Most { get; init; } = Mask;

    public Func<int, double> Convert { get; init; } = raw => raw;

    /// <summary>Prints the value that came before this one.</summary>
    public bool Stale { get; init; }

    /// <summary>Keeps the first value for ever.</summary>
    public bool Latched { get; init; }

    public bool IsFlag => Mask == 1;

    public static Reading Flag(string name, int index, int bit, bool inverted = false) =>
        new(name, index, 1) { Shift = bit, Convert = raw => inverted ? 1 - raw : raw };

    public static Reading Word(string name, int high, int mask) => new(name, high + 1, mask) { High = high };

    public static Reading Cyclic(string name, int slot) => new(name, 6, 0xFF) { Slot = slot };

    public double Read(byte[] packet, byte previousSlot)
    {
        var high = High switch { null => 0, PreviousSlot => previousSlot, var index => packet[index.Value] };
        return Convert(((high << 8) | packet[Low]) >> Shift & Mask);
    }
}
