using System.Numerics;
using LxConformance.Protocol.Fx2;

namespace LxConformance.Tests.Devices;

public class Fx2MeasuringTests
{
    private static readonly string[] Silent = ["eeg_power_scale=0", "blinks_per_min=0"];

    [Test]
    public void Marker_ComesEvery512PacketsFromTheStartOfMeasuring_AtAnyPc()
    {
        var measuring = Played.Fx2(12, "worn=off", "at 1s worn on").Between(3, 12);

        measuring.Index().Where(packet => packet.Item.SpectrumStart).Select(packet => packet.Index)
            .Should().Equal(0, 512, 1024, 1536, 2048);
        measuring[0].Pc.Should().Be(3);
    }

    [Test]
    public void Ch3_IsTheHannPowerSpectrumOfThe512SamplesSentBeforeTheMarker()
    {
        var sent = Played.Fx2(7).Between(0, 7);

        sent[..512].Should().OnlyContain(message => message.Spectrum == 0);
        sent[(1024 + 206)..1536].Should().OnlyContain(message => message.Spectrum == 0);
        for (var n = 0; n < 206; n++)
        {
            var bin = n % 103;
            var sum = sent[512..1024].Select((message, i) => ((n < 103 ? message.Eeg1 : message.Eeg2) - 16384) * 0.03606
                * (0.5 - (0.5 * Math.Cos(Math.Tau * i / 512))) * Complex.FromPolarCoordinates(1, -Math.Tau * bin * i / 512))
                .Aggregate(Complex.Add);
            ((double)sent[1024 + n].Spectrum).Should()
                .BeApproximately(10 * (bin == 0 ? 1 : 2) * sum.Magnitude * sum.Magnitude / (512 * 192), 0.501);
        }
    }

    [Test]
    public void Ch3_OfATone_AddsUpToItsMeanSquare()
    {
        var left = Played.Fx2(7, [.. Silent, "tones=19.53125:50"])
            .Between(0, 7)[1024..(1024 + 103)].ConvertAll(message => message.Spectrum / 10.0);

        left.IndexOf(left.Max()).Should().Be(40);
        left.Sum().Should().BeApproximately(50 * 50 / 2, 40);
    }

    [TestCase(1, -11, -9)]
    [TestCase(3, -3.3, -2.7)]
    [TestCase(15, -0.4, 0)]
    [TestCase(41, -3.5, -2.7)]
    [TestCase(50, -16, -12)]
    [TestCase(60, -70, -60)]
    public void Eeg_OfATone_FollowsTheBandAndTheNotch(double hz, double leastDb, double mostDb)
    {
        var samples = Played.Fx2(12, [.. Silent, $"tones={hz}:400"]).Between(2, 12);

        var tone = samples.Select((message, i) =>
            (message.Eeg1 - 16384) * 0.03606 * Complex.FromPolarCoordinates(2, Math.Tau * hz * i / 250)).Aggregate(Complex.Add);

        (20 * Math.Log10(tone.Magnitude / samples.Count / 400)).Should().BeInRange(leastDb, mostDb);
    }

    [Test]
    public void Eeg_WithNoSignal_HasLessNoiseThanTheManualAllows() =>
        Math.Sqrt(Played.Fx2(10, Silent).Average(packet => Math.Pow((packet.Sent.Eeg2 - 16384) * 0.03606, 2)))
            .Should().BeInRange(0.4, 0.8);

    [Test]
    public void Electrode_Lifted_ClipsItsChannelAndSaturatesItsSlot()
    {
        var run = Played.Fx2(12, "at 2s left_electrode off for 4s");
        var lifted = run.Between(4, 6);

        lifted.Should().OnlyContain(
            sent => sent.Mode == Fx2Mode.Measuring && !sent.Ch1Attached && sent.Ch2Attached && sent.RefAttached && !sent.Worn);
        (lifted.Min(sent => sent.Eeg1), lifted.Max(sent => sent.Eeg1)).Should().Be((0, 32767));
        lifted.Should().OnlyContain(
            sent => sent.Saturation1 == 255 && Math.Abs(sent.Saturation2 - 128) < 8 && Math.Abs(sent.Eeg2 - 16384) < 12_000);
        run.Between(10, 12).Should().OnlyContain(sent => sent.Worn && Math.Abs(sent.Saturation1 - 128) < 8);
    }

    [Test]
    public void EarClip_Lifted_LosesThePulseAndBothChannels() => Played.Fx2(6, "at 2s ear_electrode off").Between(4, 6).Should()
        .OnlyContain(
            sent => sent.Ppg == 16384 && !sent.Beat && !sent.PpgNormal && sent.Saturation1 == 255 && sent.Saturation2 == 0);

    [Test]
    public void Beat_SitsOnTheSdppgPeak_WithTheIntervalSinceTheLastHeldAfterIt()
    {
        var sent = Played.Fx2(60).Between(0, 60);
        var beats = sent.Index().Where(packet => packet.Item.Beat && packet.Index < sent.Count - 25)
            .Select(packet => packet.Index).ToList();

        beats.Should().HaveCountGreaterThan(65);
        foreach (var (before, beat) in beats.Zip(beats.Skip(1)))
        {
            sent[beat].Sdppg.Should().Be(sent[(beat - 25)..(beat + 25)].Max(message => message.Sdppg));
            sent[beat].IntervalMs.Should().Be(4 * (beat - before));
            ((double)sent[beat].Bpm).Should().BeApproximately(60_000.0 / sent[beat].IntervalMs, 0.5);
            sent[before..beat].DistinctBy(message => (message.IntervalMs, message.Bpm)).Should().ContainSingle();
        }
    }

    [Test]
    public void Normality_ComparesEachIntervalWithTheOneBefore()
    {
        var beats = Played.Fx2(120, "rhythm=irregular", "missed_per_min=4").Between(0, 120).FindAll(sent => sent.Beat);

        beats.Zip(beats.Skip(1)).Should().OnlyContain(pair =>
            pair.Second.PpgNormal == (10 * pair.Second.IntervalMs >= 6 * pair.First.IntervalMs
                && 10 * pair.Second.IntervalMs <= 14 * pair.First.IntervalMs));
        beats.Select(beat => beat.PpgNormal).Should().Contain(true).And.Contain(false);
    }

    [Test]
    public void Gain_IsSetOnceForEachWearing()
    {
        var run = Played.Fx2(40, "perfusion_pct=1", "at 10s perfusion_pct 2", "at 20s worn off for 2s");

        Span(0, 10).Should().BeInRange(2500, 3500);
        Span(12, 20).Should().BeInRange(5000, 7000);
        Span(24, 40).Should().BeInRange(2500, 3500);

        int Span(double from, double to) =>
            run.Between(from, to).Max(sent => sent.Ppg) - run.Between(from, to).Min(sent => sent.Ppg);
    }

    [TestCase("spec", 60, 1000, 0, 0, 0)]
    [TestCase("observed", 255, 0, 6, 2, 0xA9)]
    public void Profile_BeforeTheFirstInterval_DecidesTheQuirks(
        string profile, int bpm, int interval, int cyclicType, int reserved, int slot7)
    {
        var sent = Played.Fx2(3, $"profile={profile}", "worn=off", "at 0s worn on").Between(2, 3).First(message => message.Pc == 7);

        (sent.Bpm, sent.IntervalMs, (int)sent.CyclicType, (int)sent.ReservedBits, (int)sent.UnassignedSlot)
            .Should().Be((bpm, interval, cyclicType, reserved, slot7));
    }
}
