namespace LxConformance.I2c.Planning;

/// <summary>
/// Kim and Hwang, "Development and Verification of Digital EEG Signal Transmission Protocol" (J. KICS, 2013), beside the
/// simulation. The paper's figures are compared with here, and feed nothing in the model.
/// </summary>
internal sealed class PaperStudy
{
    public const double ReadMicroseconds = 165.847;
    public const double PrintedKbps = 185.2;
    public const double PrintedOverhead = 2.16;
    public const double BusKbps = 400;

    /// <summary>What the paper's own time for 32 bits comes to.</summary>
    public const double TimedKbps = 32 * 1000 / ReadMicroseconds;
    public const double TimedOverhead = BusKbps / TimedKbps;

    private static readonly TimeSpan Duration = TimeSpan.FromSeconds(0.5);
    private static readonly (int Bits, int Rate)[] Adcs = [(10, 500), (10, 1000), (11, 1000), (12, 500), (12, 1000)];
    private static readonly long[] TargetMegahertz = [48, 8, 4, 2, 1];

    public PaperStudy(CancellationToken cancellation = default)
    {
        Rows = [.. Adcs.Select(adc => Study(adc.Bits, adc.Rate))];
        TargetClocks =
            [.. TargetMegahertz.Select(megahertz => Simulate(new() { Bus = new() { TargetHertz = megahertz * 1_000_000 } }))];

        Row Study(int bits, int rate)
        {
            var packed = new Arrangement { Bits = bits, RateHertz = rate };
            return new(
                Simulate(packed), Simulate(packed with { Buses = 2 }), Simulate(packed with { Packed = false }),
                Simulate(packed with { Packed = false, Buses = 2 }));
        }

        HeadsetResult Simulate(Arrangement arrangement) => new HeadsetSimulation(arrangement, Duration).Run(cancellation);
    }

    /// <summary>The overheads that table 1 assumes.</summary>
    public static IReadOnlyList<int> AssumedOverheads { get; } = [2, 5, 10];

    public ReadResult RegisterRead { get; } = new ReadRequest().Simulate();

    public ReadResult PlainRead { get; } = new ReadRequest { Register = null }.Simulate();

    /// <summary>The rows of tables 1 and 2, and the 11-bit ADC of the conclusion.</summary>
    public IReadOnlyList<Row> Rows { get; }

    /// <summary>16:1 at 10 bits and 1 kHz, with the targets on the paper's two clocks and on slower ones.</summary>
    public IReadOnlyList<HeadsetResult> TargetClocks { get; }

    /// <summary>How much longer a read is than the paper's, as a fraction.</summary>
    public static double DifferenceOf(ReadResult read) => (Picoseconds.ToMicroseconds(read.BusTime) / ReadMicroseconds) - 1;

    public IEnumerable<string> Disagreements()
    {
        var tightest = Rows[^1];
        yield return $"2.16 against 2.07. 32 bits in the paper's {ReadMicroseconds} µs is {TimedKbps:0.00} kbps, an overhead of "
            + $"{TimedOverhead:0.000}. The paper prints {PrintedKbps} kbps and {PrintedOverhead}, and builds table 2 on that. "
            + $"The simulation gives {RegisterRead.Overhead:0.000}.";
        yield return $"That decides 12 bits at 1 kHz. At {PrintedOverhead} it needs {Percent(PrintedOverhead):0.0}% of one bus, at "
            + $"{TimedOverhead:0.000} it needs {Percent(TimedOverhead):0.0}%, and simulated {tightest.Packed.Load * 100:0.0}%. "
            + "So thin a margin leaves nothing for software or clock stretching, and (8:1)×2 is still the sound choice.";
        yield return "Packed against two-byte samples. The tables count 10 or 12 bits a sample, which needs packing, but the "
            + $"text sends each sample as two bytes. Then 16 channels at 1 kHz need {tightest.TwoByte.Load * 100:0}% of one bus, "
            + "whatever their bits.";
        yield return $"The paper does not say which read it timed. A plain read takes {Picoseconds.Format(PlainRead.BusTime)}, "
            + "so it was most likely a register read, which the simulation assumes.";
        yield return $"The text gives 160 kbps for 12 bits at 1 kHz; table 1's {tightest.Kbps:0} is right.";

        double Percent(double overhead) => tightest.Kbps * overhead / BusKbps * 100;
    }

    internal sealed record Row(HeadsetResult Packed, HeadsetResult PackedOnTwo, HeadsetResult TwoByte, HeadsetResult TwoByteOnTwo)
    {
        public Arrangement Arrangement => Packed.Arrangement;

        public double Kbps => Arrangement.SampleKbps;

        public bool InTables => Arrangement.Bits != 11;

        /// <summary>The paper's rule: one bus if the rate times its overhead is within 400 kbps.</summary>
        public string PaperTopology => (Kbps * PrintedOverhead <= BusKbps ? Packed : PackedOnTwo).Arrangement.Topology;

        public HeadsetResult FewestPacked => Packed.Failure() is null ? Packed : PackedOnTwo;

        public HeadsetResult FewestTwoByte => TwoByte.Failure() is null ? TwoByte : TwoByteOnTwo;
    }
}
