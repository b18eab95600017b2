using System.Text.Json.Nodes;
using LxConformance.Analysis.Scoring;
using LxConformance.Conformance;
using LxConformance.Conformance.Reports;
using LxConformance.Conformance.Running;
using LxConformance.Emulation;
using LxConformance.Emulation.Scenarios;
using LxConformance.Recordings;
using Target = LxConformance.Conformance.Target;

namespace LxConformance.Tests.Compatibility;

/// <summary>Today's code against the files of release 1.0, which are never rewritten.</summary>
public class StoredFormatTests
{
    private static IEnumerable<string> RecordingNames => Directory.GetFiles(Sample("recordings")).Select(Path.GetFileName).Order()!;

    [Test]
    public Task Names_OfRulesVectorsFieldsAndScenarios_AreThosePromised() => PromisedList.ShouldRecord("names",
    [
        .. Target.Names.Select(name => $"device {name}"),
        .. Catalogue.AllRules.Select(rule => $"rule {rule.Id}"),
        .. Suites.All.SelectMany(suite => Target.Parse(suite.Name).Vectors()).Select(vector => $"vector {vector.Id}"),
        .. Suites.All.SelectMany(suite => suite.Fields.Select(field => $"field {suite.Name} {field.Name}")),
        .. ScenarioReader.Names.Select(name => $"scenario {name}"),
    ]);

    [Test]
    public void Scenario_OfRelease1_IsReadAndPlayed()
    {
        var scenario = ScenarioReader.Load(Sample("scenario.yaml"));

        (scenario.Model.Name, scenario.Duration?.TotalSeconds, scenario.Seed, scenario.Subject.HeartRateBpm).Should().Be(("fx2", 6, 7, 90));
        scenario.Timeline.Select(happening => happening.At.TotalSeconds).Should().BeEquivalentTo([2.0, 3.0, 4.0]);
        Simulation.Bytes(scenario).Should().HaveCount(15_060);
    }

    [Test]
    public void Project_OfRelease1_KeepsTheMeaningOfEveryKey()
    {
        var settings = RunSettings.Load(Sample("lxconf.yaml"));

        (settings.Target!.Name, settings.Via, settings.Timeout?.TotalSeconds, settings.OutputFile, settings.Strict)
            .Should().Be(("ubpulse", Via.Parse("stdin"), 30, "records.csv", true));
        settings.Command!.ToString().Should().Match("python3 decoder.py *{device}*");
        settings.ExpectedCommands.Should().Equal("sound-off", "sound-on");
        Schemas.ShouldAccept("vectors", File.ReadAllText(Sample("vectors/ubpulse/manifest.json")));
    }

    [TestCase("1.0", null)]
    [TestCase("1.1", false)]
    [TestCase("1.2", true)]
    public void Project_OfEachRelease_SaysWhetherItsProgramWritesInPlace(string release, bool? isInPlace) =>
        RunSettings.Load(Repository.File($"fixtures/formats/{release}/lxconf.yaml")).IsInPlace.Should().Be(isInPlace);

    [Test]
    public void Project_OfRelease12_KeepsItsInput() =>
        RunSettings.Load(Repository.File("fixtures/formats/1.2/lxconf.yaml")).Input.Should().Equal("subject 1", "{port}");

    [Test]
    public void Project_OfRelease11_KeepsTheMeaningOfEveryKey()
    {
        var settings = RunSettings.Load(Repository.File("fixtures/formats/1.1/lxconf.yaml"));

        (settings.PortName, settings.PrintsOnStderr).Should().Be(("COM3", true));
        settings.Layout!.Read("RR: 0,83 맥파: 1 2\nsound: off"u8).Select(kind => kind.Records.Count).Should().Equal(2, 1);
        settings.Layout.Unjudged.Should().Equal("time (a counter or a clock)");
        settings.Layout.Assumptions().Should().SatisfyRespectively(
            line => line.Should().Match("ppg, interval_ms: *with a finger in*full batches of 4*"),
            line => line.Should().Be("ppg: centred, less 2048"),
            line => line.Should().Be("interval_ms: in seconds; rounded to 2 decimals; -1 for no value; once a batch, for its first sample"),
            line => line.Should().Match("heart_sound: *at PC 8*cycles that arrive whole"),
            line => line.Should().Be("heart_sound: as words: 'on' for true, 'off' for false"));
    }

    [Test]
    public void CheckAndSnapshot_FoldersWithOnlyTheVectorsOfRelease1_StillPass()
    {
        using var scratch = new ScratchFolder();
        string[] decode = ["--timeout", "10m", "--", .. Shell.LxconfCommand, "decode", "--device", "ubpulse"];
        string[] snapshot = ["snapshot", "--device", "ubpulse", "--dir", scratch.Root];
        Shell.Lxconf([.. snapshot, "--only", "start/banner", .. decode]).ShouldExit(0);
        File.Copy(scratch["ubpulse/start/banner.snap"], scratch["ubpulse/start/banner.jsonl"]);

        Shell.Lxconf([.. snapshot, "--only", "start/banner,start/then-cycles", "--no-record", .. decode]).ShouldExit(0);
        Shell.Lxconf("check", scratch.Root, "--device", "ubpulse", "--only", "start/banner,start/then-cycles").ShouldExit(0);
        Shell.Lxconf("check", scratch.Root, "--device", "ubpulse", "--only", "start/banner,basic").ShouldExit(1);
    }

    [Test]
    public void Check_ProjectVectorsAndKnownFailuresOfRelease1_GivesTheReportOfThen()
    {
        using var scratch = new ScratchFolder();
        var then = File.ReadAllText(Sample("report.json"));

        Shell.Lxconf("check", Sample("output"), "--project", Sample("lxconf.yaml"), "--report", scratch["now.json"]).ShouldExit(0);

        var now = JsonNode.Parse(File.ReadAllText(scratch["now.json"]))!;
        Schemas.ShouldAccept("report", then);
        Members(now, "").Should().Contain(Members(JsonNode.Parse(then), ""), "a report may gain members, and never lose or retype one");
        now["findings"]!.AsArray().Select(finding => $"{finding!["vector"]} {finding["rule"]} {finding["status"]} {finding["count"]}")
            .Should().Equal("ubpulse/own/rest UB-PPG known 32");
    }

    [Test]
    public void Snapshot_FolderOfRelease1_StillMatches() => Shell.Lxconf(
        [
            "snapshot", "--device", "ubpulse", "--vectors", Sample("vectors"), "--only", "own/*", "--dir", Sample("snapshots"),
            "--no-record", "--timeout", "10m", "--", .. Shell.LxconfCommand, "decode", "--device", "ubpulse", "--csv", "--fields", "pc,ppg",
        ]).ShouldExit(0).Output.Should().Contain("1 same");

    [Test]
    public void Truth_OfRelease1_IsRead()
    {
        var truth = TruthFile.Read(Sample("truth.jsonl"));

        (truth.Duration, truth.Beats.Count).Should().Be((6, 9));
        truth.Breaths.Should().NotBeEmpty();
        truth.States.Should().NotBeEmpty();
        Array.ForEach(File.ReadAllLines(Sample("truth.jsonl")), line => Schemas.ShouldAccept("truth", line));
    }

    [TestCaseSource(nameof(RecordingNames))]
    public void Recording_OfRelease1_HasItsSamplesAndTime(string name)
    {
        var tolerance = name.StartsWith("coded", StringComparison.Ordinal) ? 0.45 : 0.002;

        using var recording = RecordingFile.Open(Sample($"recordings/{name}"));

        (recording.Rate, recording.Length, recording.Start).Should().Be((8, 16, new DateTimeOffset(2026, 1, 2, 3, 4, 5, default)));
        recording.Channels.Select(channel => (channel.Name, channel.Unit)).Should().Equal(("Fp1", "uV"), ("Fp2", "uV"));
        for (var index = 0; index < recording.Length; index++)
        {
            recording.Channels[0].Samples[index].Should().BeApproximately(index * index - 20.5, tolerance);
            recording.Channels[1].Samples[index].Should().BeApproximately(100 - 3 * index, tolerance);
        }
    }

    private static string Sample(string name) => Repository.File($"fixtures/formats/1.0/{name}");

    private static IEnumerable<string> Members(JsonNode? node, string path) => node switch
    {
        null => [],
        JsonObject members => members.SelectMany(member => Members(member.Value, $"{path}.{member.Key}")),
        JsonArray items => items.SelectMany(item => Members(item, $"{path}[]")),
        _ => [$"{path}: {node.GetValueKind()}"],
    };
}
