using LxConformance.Tests.Emulation;
using LxConformance.Tests.Links;
using static LxConformance.Tests.Cli.ExampleDecoders;

namespace LxConformance.Tests.Cli;

[External]
public class RunViaPortTests
{
    private static readonly string[] AFew =
        ["--only", "basic,chunks/every-split,start/mid-packet,damage/cut-at-end,slots/other-device,binary/*"];

    [Test]
    public void Run_PyserialScriptThatTakesOnlyAPort_IsCertifiedWithItsCommand() =>
        Shell.Lxconf("run", "--device", "ubpulse", "--via", "pty", "--strict", "--expect-commands", "sound-off", "--",
            Repository.SystemPython, SerialLogger, "{port}")
            .ShouldExit(0).Output.Should().MatchRegex(@"PASS ubpulse: (\d+) of \1 vectors passed\n");

    [TestCase("exec $DECODER $1 < {port}")]
    [TestCase("dd bs=4096 iflag=fullblock < {port} | stdbuf -oL $DECODER $1")]
    public void Run_ProgramThatBuffersItsOutputOrInput_Passes(string script) =>
        Shell.Lxconf(["run", "--device", "fx2", .. AFew, "--", .. Script(script)]).ShouldExit(0);

    [TestCase("""stdbuf -o0 tr '\n' '\r'""")]
    [TestCase("""while read -r line; do echo "$line" | iconv -t UTF-16LE; done""")]
    public void Run_OtherLineEndsOrEncoding_PassesAsOnStdin(string filter) =>
        Shell.Lxconf(["run", "--device", "fx2", "--only", "basic", "--", .. Script($"$DECODER $1 < {{port}} | {filter}")]).ShouldExit(0);

    [TestCase("ubpulse320", "basic")]
    [TestCase("ubpulse", "models/ubpulse320")]
    public void Run_ProgramThatRefusesOtherModels_IsSentOnlyItsOwn(string device, string vector)
    {
        var refusingA360 = Script("""$DECODER $1 < {port} | sed -u '/"device_id":9/Q'""");

        Shell.Lxconf(["run", "--device", device, "--only", vector, "--", .. refusingA360]).ShouldExit(0);
    }

    [Test]
    public void Run_ProgramThatPausesAfterConnecting_IsWaitedFor() =>
        Shell.Lxconf(["run", "--device", "fx2", "--via", "tcp", "--timeout", "60s", "--only", "basic", "--",
            .. Script("socat -u TCP:{port} - | { sleep 6; $DECODER $1; }")]).ShouldExit(0);

    [Test]
    public void Run_WrongProgramOnAPty_Fails() =>
        Shell.Lxconf(["run", "--device", "fx2", .. AFew, "--", .. Script("$DECODER $1 < {port} | sed 's/\"worn\":1/\"worn\":0/'")])
            .ShouldExit(1).Output.Should().Contain("FX2-WORN");

    [TestCase("TCP:{port}")]
    [TestCase("TCP:127.0.0.1:{port}")]
    public void Run_ViaTcp_Passes(string address) =>
        Shell.Lxconf(["run", "--device", "fx2", "--via", "tcp", .. AFew, "--", .. Script($"socat -u {address} - | $DECODER $1")])
            .ShouldExit(0);

    [Test]
    public void Run_ViaAPortPair_Passes()
    {
        using var pair = new SocatPair();

        Shell.Lxconf(["run", "--device", "fx2", "--via", $"{pair.DeviceEnd}:{pair.HostEnd}", .. AFew, "--", Repository.SystemPython,
            SerialLogger, "{port}", "fx2"])
            .ShouldExit(0);
    }

    [TestCase(@"\200\003\001\200\003\000", 0, "PASS")]
    [TestCase(@"\200\003\000\200\003\001", 1, "UB-SOUND-COMMAND*sent 80 03 00 80 03 01, expected 80 03 01 80 03 00")]
    [TestCase(@"\200\003\001\n\200\003\000", 1, "T2-COMMAND")]
    public void Run_ExpectingCommands_JudgesTheBytesSent(string sent, int exitCode, string output) =>
        Shell.Lxconf(["run", "--device", "ubpulse", "--only", "commands/*", "--expect-commands", "sound-on,sound-off", "--",
            .. Script($"printf '{sent}' > {{port}}; cat {{port}}")])
            .ShouldExit(exitCode).Output.Should().Match($"*{output}*");

    [Test]
    public void Run_ProgramThatNeverOpensThePort_FailsInTime() =>
        Shell.Lxconf("run", "--device", "fx2", "--timeout", "1s", "--", "sh", "-c", "sleep 600", "{port}").ShouldExit(1).Output.Should()
            .Match("*RUN-TIME*read nothing*");

    [TestCase("", 0, "*packet rate*250*PASS*")]
    [TestCase("timeline: [{ at: 3s, disconnect: 60s }]", 0, "*WARN DEV-DISCONNECT*")]
    public void Inspect_LivePort_JudgesTheEmulator(string timeline, int exitCode, string output)
    {
        using var folder = new ScratchFolder();
        using var emulator = new RunningEmulator("fx2", "--scenario", folder.Write("live.yaml", $"version: 1\n{timeline}"),
            "--pty", folder["port"]);

        Shell.Lxconf("inspect", "--port", folder["port"], "--duration", "6s").ShouldExit(exitCode).Output.Should().Match(output);
    }
}
