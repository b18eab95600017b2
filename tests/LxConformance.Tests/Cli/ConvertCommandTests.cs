using System.Diagnostics;
using LxConformance.Devices;
using LxConformance.Recordings;
using LxConformance.Signals;
using LxConformance.Tests.Recordings;

namespace LxConformance.Tests.Cli;

public class ConvertCommandTests
{
    private const string Table = "time,a (uV),b (uV)\n2024-01-01 12:00:00.000,1500,7\n2024-01-01 12:00:00.004,-250.4,8\n";

    [Test]
    public void Convert_ThroughPipesInAnotherZoneAndLocale_GivesUtcAndPoints()
    {
        var start =
            Shell.Describe([.. Shell.LxconfCommand, "convert", "-", "-", "--channels", "a", "--unit", "mV", "--decimals", "2"]);
        start.Environment["TZ"] = "Asia/Seoul";
        start.Environment["LC_ALL"] = "de_DE.UTF-8";

        var outcome = Shell.Run(start, System.Text.Encoding.Unicode.GetBytes(Table)).ShouldExit(0);

        outcome.Output.Should().Be("timestamp,a (mV)\n1704110400.000,1.5\n1704110400.004,-0.25\n");
        outcome.Error.Should().Contain("rounded to 2 decimals");
    }

    [TestCase("in.csv", "*also the input*")]
    [TestCase("old.txt", "*names no format*")]
    [TestCase("old.edf --format mat", "*ask for a .mat file*")]
    [TestCase("old.edf --delta", "*fixed sample width*")]
    [TestCase("old.edf --channels c", "*unknown channel 'c'; choose from a, b*")]
    [TestCase("old.edf --unit g", "*no channel is in a unit that converts to g*")]
    public void Convert_WrongRequest_SaysWhyAndChangesNoFile(string rest, string message)
    {
        using var scratch = new ScratchFolder();
        Array.ForEach(["in.csv", "old.edf"], name => scratch.Write(name, Table));
        var start = Shell.Describe([.. Shell.LxconfCommand, "convert", "in.csv", .. rest.Split(' ')]);
        start.WorkingDirectory = scratch.Root;

        Shell.Run(start).ShouldExit(2).Error.Should().Match(message);

        Directory.GetFiles(scratch.Root).Select(File.ReadAllText).Should().Equal(Table, Table);
    }

    [Test]
    public void Convert_OverItsSettingsFile_Refuses()
    {
        using var scratch = new ScratchFolder();
        var settings = scratch.Write("export.json", "{}");

        Shell.Lxconf("convert", scratch.Write("in.csv", Table), settings, "--settings", settings).ShouldExit(2);

        File.ReadAllText(settings).Should().Be("{}");
    }

    [Test]
    public void Convert_Fx2Capture_GivesItsEegInMicrovolts()
    {
        using var scratch = new ScratchFolder();
        Shell.Lxconf("emulate", "fx2", "--duration", "4s", "--out", scratch["a.bin"]).ShouldExit(0);

        Shell.Lxconf("convert", scratch["a.bin"], scratch["a.bdf"]).ShouldExit(0);

        using var capture = AnyRecording.Open(scratch["a.bin"]);
        using var copy = RecordingFile.Open(scratch["a.bdf"]);
        (copy.Rate, copy.Length, copy.Channel("eeg2").Unit).Should().Be((250, 1000, "uV"));
        Sample.LargestError(copy.Channel("eeg2").Samples, capture.Channel("eeg2").Samples).Should().BeLessThan(1e-4);
    }

    [External(Shared = true)]
    [Test]
    public void Replay_RealLinkBandEegThroughTheFx2_ComesOutWithItsSpectrum()
    {
        using var scratch = new ScratchFolder();
        var source = Repository.Shared("data/linkband/a_eeg_raw.json");
        Shell.Lxconf("emulate", "fx2", "--replay", source, "--duration", "28s", "--out", scratch["a.bin"]).ShouldExit(0);
        using var real = RecordingFile.Open(source);
        using var replayed = AnyRecording.Open(scratch["a.bin"]);
        static double[] Rhythms(Channel channel)
        {
            var samples = channel.Samples.Slice(500, 6000).ToArray();
            Filter.ZeroPhase(samples, [.. Biquad.HighPass(4, 8, 250), .. Biquad.LowPass(4, 25, 250)]);
            return samples[250..^250];
        }

        var before = Rhythms(real.Channel("ch2"));
        var after = Rhythms(replayed.Channel("eeg2"));

        // The headset's filters delay the signal by some samples.
        var likeness = Enumerable.Range(0, 25).Max(lag =>
            before.Zip(after.Skip(lag), (a, b) => a * b).Sum()) / before.Sum(value => value * value);
        likeness.Should().BeApproximately(1, 0.1);
    }

    [External]
    [Test]
    public void Generate_Interrupted_LeavesTheOldFiles()
    {
        using var scratch = new ScratchFolder();
        const string Recording = """{ "data": [] }""";
        var old = scratch.Write("eeg_raw.json", Recording);
        using var process = Process.Start(
            Shell.Describe([.. Shell.LxconfCommand, "generate", "linkband", "--duration", "1h", "--out", scratch.Root]))!;
        SpinWait.SpinUntil(() => process.HasExited || Directory.GetFiles(scratch.Root).Length > 1);

        Shell.Run("bash", "-c", $"kill -TERM {process.Id}").ShouldExit(0);
        process.WaitForExit();

        process.ExitCode.Should().Be(130);
        Directory.GetFiles(scratch.Root).Should().Equal(old);
        File.ReadAllText(old).Should().Be(Recording);
    }
}
