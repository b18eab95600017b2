namespace LxConformance.I2c.Planning;

/// <summary>What a simulation measured.</summary>
internal sealed record HeadsetResult
{
    public required Arrangement Arrangement { get; init; }

    public required long Elapsed { get; init; }

    /// <summary>The mean bus time of a read, with the bus-free time after it.</summary>
    public required double ReadTime { get; init; }

    /// <summary>Samples that the controller unpacked, each equal to what its node converted.</summary>
    public required long Delivered { get; init; }

    /// <summary>Bits of delivered samples, without padding, over all buses.</summary>
    public required double GoodputKbps { get; init; }

    /// <summary>From a conversion to the end of the read that completes it.</summary>
    public required long WorstLatency { get; init; }

    /// <summary>The longest time between the first channel's and the last one's delivery of the same conversion.</summary>
    public required long Skew { get; init; }

    public required int PeakFifo { get; init; }

    /// <summary>Samples that met a full FIFO.</summary>
    public required long Overruns { get; init; }

    /// <summary>A failed read, a corrupted sample or a broken timing rule.</summary>
    public required string? Fault { get; init; }

    /// <summary>The share of the fullest bus that the samples need.</summary>
    public double Load => Arrangement.LoadAt(ReadTime);

    /// <summary>The SCL rate that the load amounts to, over all buses: the paper's "total data rate".</summary>
    public double TotalKbps =>
        Arrangement.Channels * Arrangement.ReadsPerSecond * ReadTime / Picoseconds.Second * Arrangement.Bus.SclHertz / 1000;

    /// <summary>SCL periods of bus time for each bit of a sample.</summary>
    public double Overhead => TotalKbps / Arrangement.SampleKbps;

    /// <summary>
    /// Why the arrangement does not fit; null when it does. A load just over 1 fails before any FIFO has had time to fill.
    /// </summary>
    public string? Failure(double mostLoad = 1) => this switch
    {
        { Fault: not null } => $"{Fault}; {Arrangement.Bus.TooSlow}",
        { Load: > 1, Overruns: 0 } => $"the samples need {Load * 100:0.##}% of a bus, so the FIFOs would overrun in a longer run",
        { Load: > 1 } => $"the samples need {Load * 100:0.#}% of a bus, and {Overruns} were lost",
        { Overruns: > 0 } =>
            $"{Overruns} samples were lost: the bus has room, but a FIFO of {Arrangement.FifoSamples} fills between reads",
        _ when Load > mostLoad => $"the bus load of {Load * 100:0.#}% is over the budget of {mostLoad * 100:0.##}%",
        _ => null,
    };
}
