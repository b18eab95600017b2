using System.Text.Json.Nodes;
using LxConformance.Analysis;
using LxConformance.Devices.MacYule;
using LxConformance.Physiology;
using LxConformance.Recordings;
using LxConformance.Tests.Analysis;
using static LxConformance.Tests.Physiology.BodyReading;

namespace LxConformance.Tests.Devices.MacYule;

public class MacYuleTests
{
    [TestCase(512, 48)]
    [TestCase(1000, 24)]
    [TestCase(2047, 12)]
    [TestCase(90, 255)]
    [TestCase(0, 255)]
    public void Watch_AfterTheDelay_SetsTheGainByEquationOne(int maximum, int gain)
    {
        var control = new GainControl();
        control.Start();

        // What comes during the delay, and after the 500 samples, must not count.
        var ended = Enumerable.Range(0, 1200).Where(
            sample => control.Watch(sample is < 500 or >= 1000 ? 2047 : sample == 999 ? maximum : 0)).ToList();

        ended.Should().Equal(999);
        control.Gain.Should().Be((byte)gain);
    }

    [Test]
    public void Record_AnyPerfusion_IsTwelveBitsEveryFourMsWithThePulseBroughtToSize([Values(0.8, 4, 12)] double perfusion)
    {
        using var recording = Record(new(new() { PerfusionPct = perfusion }, 1), 30);

        (recording.Rate, recording.Length).Should().Be((250, 7500));
        recording.Channels.SelectMany(channel => channel.Samples.Values()).All(code => code is >= 0 and <= 4095 && code % 1 == 0)
            .Should().BeTrue();
        recording.Channel("ppg_gain").Samples.Values().TakeWhile(gain => gain == GainControl.FirstGain).Should().HaveCount(1000);
        (recording.Channel("ppg").Samples.Values().Skip(1000).Max() - 2048).Should().BeInRange(1300, 2046);
    }

    [Test]
    public void Record_Mains_IsNotchedAtSixtyHertzOnly()
    {
        using var recording = Record(
            new(new() { EegPowerScale = 0, BlinksPerMin = 0, MainsUv = 500, Tones = [new(20, 100)] }, 1), 30);

        var spectrum = Welch(recording.Channel("eeg").Samples.ToArray()[500..], 250);

        spectrum.Power(new("mains", 58, 62)).Should().BeLessThan(0.1);
        spectrum.Power(new("tone", 18, 22)).Should().BeApproximately(5000, 25);
    }

    [Test]
    public void Analyze_SetPulsesPerBreath_ComesOutInItsClass([Values(3, 4, 5.5)] double pulses, [Range(1, 4)] int seed)
    {
        var person = Population.Subject(seed);
        var body = new Body(person with { BreathsPerMin = person.HeartRateBpm / pulses }, seed);
        using var recording = Record(body, FiveMinutes);

        var report = Analyzer.Analyze([recording]);

        report["pulse_class"].Text.Should().Be(pulses switch { 3 => "slow", 4 => "normal", _ => "rapid" });
        report["pulses_per_breath"].Value.Should().BeApproximately(pulses, 0.04 * pulses);
        report.ShouldMatchTruth(body, new() { From = 5 });
    }

    [Test]
    public void Analyze_CalmThenStressed_GatesTheBreathsByAlphaOverBeta()
    {
        var body = new Body(new() { State = BrainState.EyesClosed, BreathsPerMin = 18 }, 1);
        body.Change(Seconds(100), s => s with { State = BrainState.Stressed, HeartRateBpm = 108 });
        using var recording = Record(body, FiveMinutes);

        var report = Analyzer.Analyze([recording]);

        report["pulse_class"].Text.Should().Be("rapid");
        report["calm_pulses_per_breath"].Reading.Should().Be("normal");
        report["calm_breaths"].Value.Should().BeInRange(27, 34);
    }

    [TestCase(5, 40)]
    [TestCase(17, 72)]
    [TestCase(60, 200)]
    public void Analyze_AnyBreathRateWithApnoea_CountsOnlyTheBreaths(double perMinute, double bpm)
    {
        var body = new Body(new() { BreathsPerMin = perMinute, HeartRateBpm = bpm }, 1);
        body.Change(Seconds(60), s => s with { Apnoea = true });
        body.Change(Seconds(150), s => s with { Apnoea = false });
        using var recording = Record(body, FiveMinutes);

        Analyzer.Analyze([recording]).ShouldMatchTruth(
            body, new() { Only = ["breaths", "breaths_per_min", "pulses_per_breath"], LeastPrecisionPct = 100 });
    }

    [Test]
    public void Commands_GenerateAnalyzeAndScore_WorkTogether([Values("csv", "edf")] string format)
    {
        using var folder = new ScratchFolder();
        Shell.Lxconf(
            "generate", "macyule", "--pulses-per-breath", "5.5", "--duration", "1m", "--format", format, "--out",
            folder["rig"]).ShouldExit(0);

        var found = Shell.Lxconf("analyze", folder[$"rig/macyule.{format}"], "--json", "--report", folder["rig.html"])
            .ShouldExit(0).Output;

        ((string?)JsonNode.Parse(found)!["macyule"]!["pulse_class"]!["value"]).Should().Be("rapid");
        File.ReadAllText(folder["rig.html"]).Should().Contain("<svg").And.Contain("diagnosis");
        string[] score = ["score", "--truth", folder["rig/truth.jsonl"], "--only", "beats,pulse_class"];
        Shell.Lxconf([.. score, folder.Write("found.json", found)]).ShouldExit(0);
        Shell.Lxconf([.. score, folder.Write("wrong.txt", "1.5\n2.5\n")]).ShouldExit(1).Output.Should().Contain("FAIL  beats");
    }

    [Test]
    public void Generate_TooManyPulsesPerBreath_NamesTheOption()
    {
        using var folder = new ScratchFolder();

        Shell.Lxconf("generate", "macyule", "--pulses-per-breath", "20", "--bpm", "40", "--out", folder["rig"])
            .ShouldExit(2).Error.Should().Contain("--pulses-per-breath 20 does not suit 40 bpm");
    }

    [Test]
    public void Generate_WithHardwareIntrinsicsOff_GivesTheSameBytes()
    {
        using var folder = new ScratchFolder();
        foreach (var intrinsics in new[] { "0", "1" })
        {
            var start = Shell.Describe(
                [.. Shell.LxconfCommand, "generate", "macyule", "--duration", "20s",
                    "--set", "jaw_clenches_per_min=30", "--out", folder[intrinsics]]);
            start.Environment["DOTNET_EnableHWIntrinsic"] = intrinsics;
            Shell.Run(start).ShouldExit(0);
        }

        File.ReadAllText(folder["0/macyule.csv"]).Should().Be(File.ReadAllText(folder["1/macyule.csv"]));
    }

    private static Recording Record(Body body, double seconds) => MacYuleRig.Record(body, Seconds(seconds), [TimeSpan.Zero]);
}
