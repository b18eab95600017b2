using System.Text.Json.Nodes;
using LxConformance.Conformance.Running;
using static LxConformance.Tests.Cli.ExampleDecoders;

namespace LxConformance.Tests.Cli;

[External]
public class RunCommandTests
{
    [TestCase("fx2", "C")]
    [TestCase("fx2", "Python")]
    [TestCase("fx2", "JavaScript")]
    [TestCase("ubpulse", "C")]
    [TestCase("ubpulse", "Python")]
    [TestCase("ubpulse", "JavaScript")]
    [TestCase("e2", "Python")]
    public void Run_ExampleDecoder_PassesStrictly(string device, string language)
    {
        string[] command =
            language switch { "C" => [C], "Python" => [Repository.SystemPython, Python], _ => ["node", "fixtures/decoders/decoder.mjs"] };

        Shell.Lxconf(["run", "--device", device, "--strict", "--", .. command, "{device}"]).ShouldExit(0).Output.Should()
            .Contain($"PASS {device}");
    }

    [Test]
    public void Run_LinkBandExample_PassesStrictly() => Shell
        .Lxconf("run", "--device", "linkband", "--strict", "--", Repository.SystemPython, "fixtures/decoders/linkband_decoder.py")
        .ShouldExit(0).Output.Should().Contain("PASS linkband");

    [Test]
    public void Run_PercentForAmpersand_FailsWithALineThatRepeatsIt()
    {
        using var folder = new ScratchFolder();
        var decoder = PythonWith(folder, "(p[5] & 0x07)", "(p[5] % 0x07)");

        var output = Shell.Lxconf(["run", "--device", "ubpulse", "--only", "interval/*", "--report", folder["out/report.json"], "--",
            .. decoder]).ShouldExit(1).Output;

        output.Should().StartWith("FAIL ubpulse/interval/longest   MUST UB-INTERVAL");
        JsonNode.Parse(File.ReadAllText(folder["out/report.json"]))!["findings"]![0]!["rule"]!.GetValue<string>().Should()
            .Be("UB-INTERVAL");
        var again = output.Split('\n')
            .Single(line => line.StartsWith("  again: lxconf ", StringComparison.Ordinal))["  again: lxconf ".Length..];
        Shell.Run("sh", "-c", $"{string.Join(' ', Shell.LxconfCommand)} {again}").ShouldExit(1).Output.Should()
            .Contain("0 of 1 vector passed");
    }

    [Test]
    public void Run_ChunkedVector_EndsTheDecodersReadsExactlyThere()
    {
        string[] eachReadAlone = [Repository.SystemPython, "-c",
            "import os, sys\nsys.exit(str([len(read) for read in iter(lambda: os.read(0, 4096), b'')]))"];

        Shell.Lxconf(["run", "--device", "ubpulse", "--only", "chunks/bursts", "--", .. eachReadAlone]).ShouldExit(1).Output.Should()
            .Contain("stderr: [64, 2, 49, 36, 1]");
    }

    [TestCase("cat >/dev/null", "OUT-EMPTY")]
    [TestCase("$DECODER $1; echo broken >&2; exit 3", "RUN-EXIT*exited with code 3*stderr: broken")]
    [TestCase("kill -SEGV $$", "RUN-EXIT*signal 11")]
    [TestCase("sleep 600", "RUN-TIME*not run")]
    [TestCase("yes >&2", "RUN-TIME")]
    [TestCase("yes '{\"pc\":1}'", "OUT-SIZE*not run")]
    [TestCase("echo Connected; $DECODER $1", "OUT-FORMAT*Connected")]
    [TestCase("head -c 5000 /dev/urandom", "OUT-")]
    public void Run_Misbehaviour_IsOneClearFailure(string script, string finding)
    {
        string[] timeout = finding.StartsWith("RUN-TIME", StringComparison.Ordinal) ? ["--timeout", "1s"] : [];

        var outcome = Shell.Lxconf(["run", "--device", "ubpulse", .. timeout, "--", .. Script(script)]).ShouldExit(1);

        outcome.Output.Should().Match($"FAIL ubpulse/basic   MUST {finding}*");
        outcome.Output.Length.Should().BeLessThan(4000);
    }

    [TestCase("sleep 600 &")]
    [TestCase("setsid sleep 600 >/dev/null 2>&1 &")]
    public void Run_ChildLeftBehind_FailsAndEndsIt(string child)
    {
        using var folder = new ScratchFolder();

        Shell.Lxconf(["run", "--device", "fx2", "--only", "basic", "--", .. Script($"$DECODER $1; {child} echo $! > {folder["pid"]}")])
            .ShouldExit(1).Output.Should().Contain("RUN-CHILDREN");

        // A dead process that nobody has reaped has no command line.
        var commandLine = $"/proc/{File.ReadAllText(folder["pid"]).Trim()}/cmdline";
        (File.Exists(commandLine) ? File.ReadAllText(commandLine) : "").Should().BeEmpty();
    }

    [Test]
    public void Run_FileInAndFileOut_PassesAndKeepsTheUsersFile()
    {
        using var folder = new ScratchFolder();
        var log = folder.Write("my log.jsonl", "precious");

        Shell.Lxconf(["run", "--device", "fx2", "--only", "eeg/*", "--", .. Script("echo chatter; $DECODER $1 < {file} > {output}")])
            .ShouldExit(0);
        Shell.Lxconf(["run", "--device", "fx2", "--only", "eeg/*", "--output-file", log, "--", .. Script($"$DECODER $1 >> '{log}'")])
            .ShouldExit(0);

        Directory.GetFiles(folder.Root).Select(File.ReadAllText).Should().Equal("precious");
    }

    [Test]
    public void Run_InsideAnotherWithTheSameOutputFile_BothPassAndTheUsersFileIsKept()
    {
        using var folder = new ScratchFolder();
        var log = folder.Write("log.jsonl", "precious");
        string[] run = ["run", "--device", "fx2", "--only", "basic", "--timeout", "5m", "--output-file", log, "--"];
        var secondRun = DecoderCommand.Quote([.. Shell.LxconfCommand, .. run, .. Script($"$DECODER $1 > '{log}'")]);

        Shell.Lxconf([.. run, .. Script($"$DECODER $1 > '{log}'; {secondRun}")]).ShouldExit(0);

        Directory.GetFiles(folder.Root).Select(File.ReadAllText).Should().Equal("precious");
    }

    [Test]
    public void Run_SlowDecoderThatKeepsWritingItsFile_GetsAsLongAsOneThatPrints()
    {
        // 9 s is too long to be silent on these 256 packets, and well within the limit for one that is not.
        var slow = Script("$DECODER $1 > {output}; for tick in $(seq 30); do sleep 0.3; echo >> {output}; done");

        Shell.Lxconf(["run", "--device", "ubpulse", "--only", "ppg/every-byte", "--timeout", "7s", "--", .. slow]).ShouldExit(0);
    }

    [Test]
    public void Run_OtherNames_SuggestsTheMapThatThenPasses()
    {
        string[] run = ["run", "--device", "ubpulse", "--only", "interval/*"];
        var renamed = Script("$DECODER $1 | sed s/interval_ms/intervalMs/");

        Shell.Lxconf([.. run, "--", .. renamed]).ShouldExit(1).Output.Should().Contain("--map intervalMs=interval_ms")
            .And.Contain("PARTIAL");
        Shell.Lxconf([.. run, "--map", "intervalMs=interval_ms", "--", .. renamed]).ShouldExit(0);
    }

    [Test]
    public void Run_RandomFailure_IsShrunkSavedAndRunAgain()
    {
        using var folder = new ScratchFolder();
        var wrong = Script("$DECODER $1 | sed '/\"pc\":9,/s/\"ppg\":/\"ppg\":1/'");

        Shell.Lxconf(["run", "--device", "ubpulse", "--random", "2", "--seed", "4", "--only", "random/*", "--save",
            folder.Root, "--", .. wrong])
            .ShouldExit(1).Output.Should().Contain("shrunk to 1 packet:");

        Shell.Lxconf(["run", "--device", "ubpulse", "--vectors", folder.Root, "--only", "*-shrunk", "--", .. wrong]).ShouldExit(1);
        Shell.Lxconf("run", "--device", "ubpulse", "--vectors", folder.Root, "--only", "*-shrunk", "--", C, "ubpulse").ShouldExit(0);
    }

    [Test]
    public void Snapshot_ChangedOutput_ShowsTheDifferenceUntilAccepted()
    {
        using var folder = new ScratchFolder();
        string[] snapshot = ["snapshot", "--device", "ubpulse", "--only", "basic", "--dir", folder.Root];
        var before = Script("$DECODER $1 | cut -d, -f1,2");
        var after = Script("$DECODER $1 | cut -d, -f1,2 | sed 5s/pc/count/");

        Shell.Lxconf([.. snapshot, "--no-record", "--", .. before]).ShouldExit(1).Output.Should().Contain("MISSING ubpulse/basic");
        Shell.Lxconf([.. snapshot, "--", .. before]).ShouldExit(0).Output.Should().Contain("1 recorded");
        Shell.Lxconf([.. snapshot, "--", .. after]).ShouldExit(1).Output.Should()
            .Match("CHANGED ubpulse/basic*line 5*\n  -{\"pc\":5,*\n  +{\"count\":5,*");
        Shell.Lxconf([.. snapshot, "--accept", "--", "false"]).ShouldExit(1).Output.Should().Contain("BROKEN");
        Shell.Lxconf([.. snapshot, "--accept", "--", .. after]).ShouldExit(0);
        Shell.Lxconf([.. snapshot, "--", .. after]).ShouldExit(0).Output.Should().Contain("1 same");
    }
}
