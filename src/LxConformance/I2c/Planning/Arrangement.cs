using LxConformance.Foundation;
using LxConformance.I2c.Model;

namespace LxConformance.I2c.Planning;

/// <summary>
/// A headset: one ADC node a channel, shared among buses and read in turn. The defaults are the paper's 16:1 at 10 bits.
/// </summary>
internal sealed record Arrangement
{
    public const int MostChannels = 64;
    public const int LeastBits = 8;
    public const int MostBits = 16;
    public const int MostFifoSamples = 65_536;

    private const int LeastRateHertz = 100;
    private const int MostRateHertz = 16_000;

    public int Channels { get; init; } = 16;

    public int Bits { get; init; } = 10;

    public long RateHertz { get; init; } = 1000;

    public int Buses { get; init; } = 1;

    public int BurstBytes { get; init; } = 4;

    /// <summary>Whether samples follow each other bit for bit, across bytes and reads; otherwise each takes two bytes.</summary>
    public bool Packed { get; init; } = true;

    /// <summary>Whether each read first writes a register pointer.</summary>
    public bool RegisterReads { get; init; } = true;

    public int FifoSamples { get; init; } = 32;

    public BusSettings Bus { get; init; } = new();

    /// <summary>Bits on the wire for each sample.</summary>
    public int WireBits => Packed ? Bits : 16;

    public int NodesOnFullestBus => (Channels + Buses - 1) / Buses;

    public double SampleKbps => Channels * Bits * RateHertz / 1000.0;

    /// <summary>The reads a second that keep up with one node.</summary>
    public double ReadsPerSecond => (double)RateHertz * WireBits / (BurstBytes * 8);

    /// <summary>The samples that a node must hold before a read can take a whole burst.</summary>
    public int BurstSamples => ((BurstBytes * 8) + WireBits - 1) / WireBits;

    /// <summary>As the paper writes it: "16:1" or "(8:1)×2".</summary>
    public string Topology => Buses == 1 ? $"{Channels}:1" : $"({(Channels % Buses == 0 ? "" : "≤")}{NodesOnFullestBus}:1)×{Buses}";

    public string SampleFormat => Packed ? "packed" : "two-byte";

    public string ReadStyle => RegisterReads ? "register" : "plain";

    /// <summary>One of this arrangement's reads, on its own.</summary>
    public ReadRequest Read => new() { Bus = Bus, Bytes = BurstBytes, Register = RegisterReads ? 0 : null };

    /// <summary>
    /// The share of the fullest bus that the samples need when a read takes <paramref name="readTime"/>; over 1 cannot fit.
    /// </summary>
    public double LoadAt(double readTime) => NodesOnFullestBus * ReadsPerSecond * readTime / Picoseconds.Second;

    public Arrangement Validated() => (Problem() ?? Bus.Problem()) is { } problem ? throw new InvalidInputException(problem) : this;

    private string? Problem() => this switch
    {
        { Channels: < 1 or > MostChannels } => $"there cannot be {Channels} channels: the range is 1 to {MostChannels}",
        { Bits: < LeastBits or > MostBits } => $"a sample cannot have {Bits} bits: the range is {LeastBits} to {MostBits}",
        { RateHertz: < LeastRateHertz or > MostRateHertz } =>
            $"the sample rate cannot be {RateHertz} Hz: the range is {LeastRateHertz} to {MostRateHertz}",
        _ when Buses < 1 || Buses > Channels => $"{Channels} channels cannot be shared among {Buses} buses: each bus needs a node",
        { BurstBytes: < 1 or > ReadRequest.MostBytes } =>
            $"a burst cannot be {BurstBytes} bytes: the range is 1 to {ReadRequest.MostBytes}",
        { FifoSamples: > MostFifoSamples } => $"a FIFO cannot hold {FifoSamples} samples: the most is {MostFifoSamples}",
        _ when FifoSamples < BurstSamples =>
            $"a FIFO of {FifoSamples} samples can never fill a burst of {BurstBytes} bytes, which takes {BurstSamples}; "
            + "deepen the FIFO or shorten the burst",
        _ => null,
    };
}
