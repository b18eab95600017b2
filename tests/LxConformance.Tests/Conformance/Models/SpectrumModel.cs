namespace LxConformance.Tests.Conformance.Models;

/// <summary>How a model decoder counts n, and what it makes of it.</summary>
internal sealed record SpectrumModel
{
    /// <summary>n before the first marker; null for none.</summary>
    public int? Initial { get; init; }

    /// <summary>Whether a packet is a marker, from its mode and PUD0 and PC.</summary>
    public Func<byte[], bool> IsMarker { get; init; } = packet => packet[2] == Layouts.Measuring && (packet[3] & 1) != 0;

    /// <summary>The next n, from the last and from PC less the PC before; null to give up until the next marker.</summary>
    public Func<int, int, int?> Advance { get; init; } = (n, step) => n + (step & 31);

    public Func<int, (int Channel, int Bin)?> Place { get; init; } = n => n < 206 ? (1 + (n / 103), n % 103) : null;

    public bool EndsWithMeasuring { get; init; } = true;

    /// <summary>Only the first marker counts.</summary>
    public bool FreeRunning { get; init; }
}
