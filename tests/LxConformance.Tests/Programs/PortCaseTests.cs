using static LxConformance.Tests.Programs.UserFolder;

namespace LxConformance.Tests.Programs;

/// <summary>The rows of failing/ports.</summary>
[External(Shared = true)]
[TestFixture(Machine.WithNamespaces)]
[TestFixture(Machine.WithoutNamespaces)]
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
[Parallelizable(ParallelScope.All)]
public sealed class PortCaseTests(Machine machine) : IDisposable
{
    private static readonly string[] Run = ["run", "--device", "ubpulse", "--fields", "pc,ppg"];
    private static readonly string[] AFew = ["--only", "basic,binary/*,chunks/*,port/*"];

    private readonly UserFolder folder = new(machine, "ports");

    private static string[] Dtr => SharedPrograms.Dotnet(Repository.Shared("failing/ports/Dtr.cs"));

    public void Dispose() => folder.Dispose();

    [Test]
    public void DotnetProgram_ThatRaisesDtr_Passes() => folder.Lxconf([.. Run, "--strict", "--", .. Dtr, "{port}", "dtr"]).ShouldExit(0);

    // It prints "ppg=2048", which is not the decoder contract, so init comes first.
    [Test]
    public void MonoProgram_Passes()
    {
        var reader = SharedPrograms.Mono(Repository.Shared("failing/ports/MonoReader.cs"));

        folder.Lxconf(["init", "--device", "ubpulse", "--", .. reader, "{port}"]).ShouldExit(0);
        folder.Lxconf("run", "--strict").ShouldExit(0);
    }

    [Test]
    public void DotnetProgram_ThatReadsText_FailsWithThatCause() =>
        folder.Lxconf([.. Run, "--timeout", "5s", "--", .. Dtr, "{port}", "text"]).ShouldExit(1).Output.Should()
            .Contain("likely: the bytes are read as text").And.NotContain("lxconf init");

    [TestCase("partial", 1, "FAIL ubpulse/port/default-modes   MUST PORT-MODES *ICRNL*IXON*1 failed*")]
    [TestCase("untouched", 0, "WARN ubpulse/port/default-modes   SHOULD PORT-MODES-UNSET*someone else's stty*PASS*")]
    [TestCase("ixon", 1, "*MUST PORT-MODES *IXON on, which drops 0x11 and 0x13*")]
    public void Program_ThatLeavesTheTerminalModesWrong_IsToldWhichFlag(string how, int exitCode, string output) =>
        folder.Lxconf([.. Run, .. AFew, "--", Python, "cooked.py", "{port}", how]).ShouldExit(exitCode).Output.Should().Match(output);

    [Test]
    public void Program_ThatProbesAndThenWaitsForAnEvent_Passes()
    {
        var program = SharedPrograms.Dotnet(Repository.Shared("failing/ports/ProbeThenEvent.cs"));

        folder.Lxconf([.. Run, "--", .. program, "{port}", "300"]).ShouldExit(0);
    }

    [Test]
    public void Program_ThatIsSlowToStartPrinting_Passes() =>
        folder.Lxconf([.. Run, .. AFew, "--timeout", "60s", "--", Python, "slow_start.py", "{port}", "4"]).ShouldExit(0);

    [Test]
    public void Program_ThatIsSlowerThanTheTimeout_BreaksNoRuleOfTheProtocol() =>
        folder.Lxconf([.. Run, "--timeout", "3s", "--", Python, "slow_start.py", "{port}", "600"]).ShouldExit(1).Output.Should()
            .Match("FAIL ubpulse/basic   MUST OUT-EMPTY*lxconf stopped it after 3 s; --timeout*").And.NotContain("T2-");

    [Test]
    public void BleakProgram_ThatIsSlowToStart_IsToldThatTheTimeRanOut() =>
        folder.Lxconf("run", "--device", "linkband", "--via", "python", "--timeout", "2s", "--",
                Python, "-c", "import time; time.sleep(600); import bleak")
            .ShouldExit(1).Output.Should().Match("*RUN-TIME*lxconf stopped it; --timeout*").And.NotContain("Python 3.8");
}
