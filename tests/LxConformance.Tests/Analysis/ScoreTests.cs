using System.Text;
using CsCheck;
using LxConformance.Analysis.Scoring;
using LxConformance.Foundation;
using LxConformance.Physiology;
using static LxConformance.Tests.Analysis.Sessions;

namespace LxConformance.Tests.Analysis;

public class ScoreTests
{
    private static readonly TruthFile Minute = Truth(new(new(), 1), 60);
    private static readonly double[] Beats = [.. Minute.Beats.Select(beat => beat.Time)];

    private static IEnumerable<string> Forms =>
    [
        Lines(time => $"{time}"),
        "time_s\n" + Lines(time => $"{time}"),
        "beat (ms);note\n" + Lines(time => $"{time * 1000:0.0};x".Replace('.', ',')),
        "type,time\n" + Lines(time => $"beat,{time}"),
        $"[{string.Join(',', Beats)}]",
        $"[\"{string.Join("\",\"", Beats)}\"]",
        $$"""{"results": {"beats_ms": [{{string.Join(',', Beats.Select(time => time * 1000))}}]} }""",
        Lines(time => $$"""{"type": "beat", "time_s": {{time}} }"""),
        Lines(time => $$"""{"t": {{time}}, "height": 3}"""),
        "index,time_s\n" + string.Join('\n', Beats.Select((time, i) => $"{i},{time}")),
        "name,value\n" + Lines(time => $"beat_ms,{time * 1000}"),
        $$"""{"beats_ms": [{{string.Join(',', Beats.Select(time => $"{{\"time_ms\": {time * 1000}}}"))}}]}""",
        "Beats\ntime\nms\n" + Lines(time => $"{time * 1000}"),
    ];

    [Test]
    public void Score_TheTrueBeatsInAnyForm_IsPerfect([Range(0, 12)] int form)
    {
        var beats = Score(Minute, Forms.ElementAt(form)).Events.Should().ContainSingle().Subject;

        (beats.SensitivityPct, beats.PrecisionPct).Should().Be((100, 100));
        beats.TimingError.Should().BeLessThan(1e-4);
        beats.Matched.Should().BeCloseTo(70, 1);
    }

    [Test]
    public void Score_MissedDoubledAndJitteredBeats_CountsEach()
    {
        var found = Beats.Select((time, i) => time + 0.2 + (i % 3 * 0.01)).Where((_, i) => i is not (10 or 20))
            .Append(Beats[30] + 0.26);

        var beats = Score(Minute, string.Join('\n', found)).Events[0];

        beats.Missed.Should().Equal(Beats[10], Beats[20]);
        beats.Invented.Should().ContainSingle();
        beats.Delay.Should().BeApproximately(0.21, 1e-6);
        beats.TimingError.Should().BeApproximately(0.01 * Math.Sqrt(2 / 3.0), 0.0005);
        beats.Failures(new()).Should().BeEmpty();
        beats.Failures(new() { LeastSensitivityPct = 99, LeastPrecisionPct = 99, MostTimingError = 0.005 }).Should().HaveCount(3);
    }

    [Test]
    public void Score_WrongAlgorithms_Fail(
        [Values("silent", "halved", "doubled", "metronome", "next beat", "past the end")] string fault)
    {
        var truth = Truth(new(new(), 1));
        var times = truth.Beats.Select(beat => beat.Time).ToArray();
        var found = fault switch
        {
            "silent" => [],
            "halved" => times.Where((_, i) => i % 2 == 0),
            "doubled" => times.Concat(times.Select(time => time + 0.3)),
            "metronome" => times.Select((_, i) => times[0] + (i * 60.0 / 72)),
            "next beat" => times.Select(time => time + 0.66),
            _ => times.Concat(times[..100].Select(time => time + 301)),
        };

        Score(truth, $$"""{"beats": [{{string.Join(',', found)}}]}""", new() { Delay = fault == "next beat" ? 0 : null })
            .Failures.Should().Be(1);
    }

    [Test]
    public void Score_BreathsMarkedAtTheirPeaks_Pass()
    {
        var score = Score(
            Minute, "breath\n" + string.Join('\n', Minute.Breaths.Select(breath => breath.Time + (0.4 * breath.Length))));

        (score.Events[0].Name, score.Failures).Should().Be(("breaths", 0));
    }

    [TestCase("""{"bpm": 72.5, "activity_state": "Stationary", "focus": 0.41}""", 3, 0)]
    [TestCase("""{"heart_rate": 80, "pulse_class": "rapid", "sdnn": "NaN"}""", 3, 3)]
    [TestCase("name,value\nbpm,72\nalpha_power,500\nmood,3", 2, 1)]
    [TestCase("time,BPM\n1,60\n2,84", 1, 0)]
    [TestCase("name,value\nactivity_state,stationary\nbpm,72", 2, 0)]
    [TestCase("name,value\nactivity_state,stationary", 1, 0)]
    [TestCase("""{"bpm": [null, 60, 84]}""", 1, 0)]
    public void Score_Indices_AreJudgedByTheirTolerances(string results, int checks, int failures)
    {
        var score = Score(Minute, results);

        (score.Checks, score.Failures).Should().Be((checks, failures));
    }

    [Test]
    public void Score_OwnToleranceAndDemands_AreObeyed()
    {
        Score(Minute, """{"bpm": 80}""", new() { Tolerances = new[] { ScoreOptions.ParseTolerance("bpm=12%") }.ToDictionary() })
            .Failures.Should().Be(0);
        Score(Minute, """{"bpm": 72}""", new() { Only = ["bpm", "sdnn"] }).Absent.Should().Equal("sdnn");
        Score(Minute, Lines(time => time > 20 ? $"{time * 250:0}" : ""), new() { From = 20, RateHz = 250 }).Failures.Should().Be(0);
    }

    [Test]
    public void Score_StatesOfUnequalLength_CountByTime()
    {
        var body = new Body(new() { AlphaUv2 = 100 }, 1);
        body.Change(TimeSpan.FromSeconds(45), s => s with { AlphaUv2 = 500 });

        Score(Truth(body, 60), """{"alpha_power": 1}""").Indices[0].Truth.Value.Should().Be(200);
    }

    [TestCase("", "*no beats, breaths or indices*")]
    [TestCase("""{"bmp": 72}""", "*passed over: bmp")]
    [TestCase("""{"lf": 900}""", "*lf (no true value: it needs 120 s*")]
    [TestCase("{\n\"beats\": [1,\n2 3]}", "results:3: not valid JSON*")]
    [TestCase("[1, \"x\"]", "results:1: '\"x\"' is not a time*")]
    [TestCase("beat\n1.5\nsoon", "results:3: *")]
    [TestCase("time_s\nsoon\n1.5\n2.3", "results:2: 'soon' in column 'time_s' is not a time*")]
    [TestCase("type,time_s\nbeat,soon\nbeat,1.5\nbeat,2.3", "results:2: 'soon' in column 'time_s' is not a time*")]
    [TestCase("a,b\n1,2", "*no column is named*the header is 'a, b'")]
    [TestCase("[1000, 2000, 3000]", "*--rate*")]
    public void Score_UnusableResults_NameTheCause(string results, string message) =>
        FluentActions.Invoking(() => Score(Minute, results)).Should().Throw<InvalidInputException>().WithMessage(message);

    [TestCase("1,2,3", "*not a truth file*")]
    [TestCase("""{"type":"header","format":"lxconf-truth","version":1} {"type":"Beat"}""", "*'Beat' is not a type*")]
    [TestCase("""{"type":"header","format":"lxconf-truth","version":2}""", "truth:1: *version 1*not 2")]
    [TestCase("""{"type":"header","format":"lxconf-truth","version":1}""", "*cut short")]
    public void Read_UnusableTruth_NamesTheCause(string text, string message) =>
        FluentActions.Invoking(() => ReadTruth(text)).Should().Throw<InvalidInputException>().WithMessage(message);

    [Test]
    public void Score_DamagedFiles_AreScoredOrRefusedClearly()
    {
        using var bytes = new MemoryStream();
        new TruthWriter(bytes, new(new(), 1), PpgSite.Finger).Finish(TimeSpan.FromSeconds(15));
        var truth = Encoding.UTF8.GetString(bytes.ToArray());
        var splinter = Gen.OneOf("", "-", "e308", "0", "\"", "\\ud800", "null", "[", "{", "}", ",", "\n", "99999999999");

        Gen.Select(Damaged(truth), Gen.OneOf([truth, .. Forms]).SelectMany(Damaged), Gen.Bool).ForAll(
            3000,
            damaged =>
            {
                var (badTruth, results, both) = damaged;
                try
                {
                    var score = Score(ReadTruth(both ? badTruth : truth), results);
                    (ScoreText.Json(score) + ScoreText.Table(score)).Should().NotContain("NaN");
                }
                catch (InvalidInputException error)
                {
                    error.Message.Should().NotBeEmpty();
                }
            });

        Gen<string> Damaged(string text) =>
            Gen.Select(
                Gen.Int[0, text.Length - 4], Gen.Int[0, 3], splinter, (at, cut, added) => text.Remove(at, cut).Insert(at, added));
    }

    private static TruthFile ReadTruth(string text) => TruthFile.Read(new MemoryStream(Encoding.UTF8.GetBytes(text)), "truth");

    private static string Lines(Func<double, string> line) => string.Join('\n', Beats.Select(line));
}
