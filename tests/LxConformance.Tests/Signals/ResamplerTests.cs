using LxConformance.Recordings;
using LxConformance.Tests.Recordings;

namespace LxConformance.Tests.Signals;

public class ResamplerTests
{
    [Test]
    public void Resampled_ToneInThePassBand_KeepsItsSizeAndTiming(
        [Values(250, 254.9, 1000)] double from, [Values(50, 125, 256)] double to, [Values(0.02, 0.4)] double part)
    {
        var hertz = part * Math.Min(from, to);

        var resampled = Resample(Sample.Tone(hertz, from, (long)(from * 10), offset: 5000), from, to);

        resampled.Length.Should().Be((long)to * 10);
        Sample.LargestError(Middle(resampled), Middle(Sample.Tone(hertz, to, resampled.Length, offset: 5000)))
            .Should().BeLessThan(0.002);
    }

    [TestCase(50.1)]
    [TestCase(60)]
    [TestCase(124)]
    public void Resampled_ToneAboveTheNewNyquistFrequency_Is80DecibelsDown(double hertz) =>
        Middle(Resample(Sample.Tone(hertz, 250, 2500), 250, 100)).Values().Max(Math.Abs).Should().BeLessThan(1e-4);

    [Test]
    public void Resampled_Constant_StaysExactToBothEnds() =>
        Resample(Samples.Computed(40, _ => -126_248.37), 250, 256).Values().Should().OnlyContain(value => value == -126_248.37);

    [Test]
    public void Resampled_AnyBlockSize_GivesTheSameBits()
    {
        var resampled = Resample(Sample.Tone(7, 256, 9000), 256, 250);

        resampled.ToArray().Should().Equal(Enumerable.Range(0, (int)resampled.Length).Select(index => resampled[index]));
    }

    [Test]
    public void Resampled_Flag_IsHeldAndNotBlended() =>
        new Recording([new("beat", "", Samples.Of(0, 1, 0))], 1).Resampled(2).Channels[0].Samples.ToArray()
            .Should().Equal(0, 0, 1, 1, 0, 0);

    private static Samples Resample(Samples samples, double from, double to) =>
        new Recording([new("a", "", samples)], from).Resampled(to).Channels[0].Samples;

    private static Samples Middle(Samples samples) => samples.Slice(samples.Length / 4, samples.Length / 2);
}
