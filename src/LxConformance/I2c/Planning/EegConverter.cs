using LxConformance.Physiology;

namespace LxConformance.I2c.Planning;

/// <summary>A resting adult's EEG as offset-binary ADC codes, one conversion of every channel at a time.</summary>
internal sealed class EegConverter(Arrangement arrangement, long seed)
{
    /// <summary>Chosen: the paper gives no input range.</summary>
    public const double FullScaleMicrovolts = 500;

    private const int BlockSamples = 256;

    private readonly SignalStream eeg = new Body(new Subject(), seed).Eeg(arrangement.RateHertz, arrangement.Channels);
    private readonly double[] block = new double[BlockSamples * arrangement.Channels];
    private readonly int half = 1 << (arrangement.Bits - 1);

    /// <summary>The conversion that <see cref="Code"/> reads.</summary>
    public long Index { get; private set; } = -1;

    public long TimeOf(long index) =>
        (index / arrangement.RateHertz * Picoseconds.Second) + (index % arrangement.RateHertz * Picoseconds.Second / arrangement.RateHertz);

    public void Convert()
    {
        if (++Index % BlockSamples == 0)
        {
            eeg.Read(block);
        }
    }

    public int Code(int channel) =>
        (int)Math.Clamp(Math.Round(block[(channel * BlockSamples) + (Index % BlockSamples)] / FullScaleMicrovolts * half) + half, 0, (2 * half) - 1);
}
