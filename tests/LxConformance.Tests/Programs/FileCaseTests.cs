using System.Diagnostics;
using LxConformance.Tests.Links;
using static LxConformance.Tests.Programs.UserFolder;

namespace LxConformance.Tests.Programs;

/// <summary>The rows of failing/files. In each, every file of the user's stays as it is, and the logger is judged.</summary>
[External(Shared = true)]
[TestFixture(Machine.WithNamespaces)]
[TestFixture(Machine.WithoutNamespaces)]
[TestFixture(Machine.WithNothing)]
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
[Parallelizable(ParallelScope.All)]
public sealed class FileCaseTests(Machine machine) : IDisposable
{
    private const string AFew = "basic,ppg/*,chunks/*";

    private static readonly string[] Run = ["run", "--device", "ubpulse", "--fields", "pc,ppg", "--only", AFew];

    private readonly UserFolder folder = new(machine, "files");

    public void Dispose() => folder.Dispose();

    [Test]
    public void Init_LargeLog_IsKept() => ShouldCertify("log.out", Recording(6 << 20));

    [Test]
    public void Init_LogThatIsTooLargeToCopy_IsKept()
    {
        folder.Bash("truncate --size 70M log.out");

        ShouldCertifyCommand("flog.py", "stdin", "log.out");
    }

    [Test]
    public void Init_LogBehindALink_IsKept()
    {
        Directory.CreateSymbolicLink(folder["data"], Directory.CreateDirectory(Path.Combine(folder.Home, "disk", "a", "b")).FullName);

        ShouldCertify("data/log.csv", Recording());
    }

    [Test]
    public void Init_LogBesideTheFolder_IsKept() => ShouldCertify("../data/log.csv", Recording());

    [Test]
    public void Init_LogAtAnAbsolutePathInTheCommand_IsKept() => ShouldCertify(Path.Combine(folder.Home, "far", "log.csv"), Recording());

    [TestCase("@")]
    [TestCase("%")]
    public void Init_LogBesideAScriptThatLiesElsewhere_IsKept(string besideTheScript)
    {
        var script = folder.Write("../tools/flog.py", File.ReadAllBytes(folder["flog.py"]));
        File.CreateSymbolicLink(folder["linked.py"], script);
        folder.Write("../tools/log.csv", Recording());
        folder.Write("log.csv", Recording());

        ShouldCertifyCommand("linked.py", "stdin", $"{besideTheScript}log.csv");
    }

    [Test]
    public void Init_LogInADeepFolderBesideManyFiles_IsKept()
    {
        folder.Bash("mkdir many && for n in $(seq 2500); do echo $n > many/$n.txt; done");

        ShouldCertify("out/today/log.csv", Recording());
    }

    [Test]
    public void Init_LogThatHoldsTheSameHeading_IsNotTakenForOneThatIsAppendedTo() => ShouldCertify("log.csv", "pc,ppg\n"u8.ToArray());

    [Test]
    public void BareRun_ProgramOnStdinThatAlsoWritesASummary_KeepsTheUsersSummary()
    {
        folder.Write("summary.txt", "precious");
        folder.Write("both.py", "open('summary.txt', 'w').write('done'); exec(open('flog.py').read())");

        ShouldCertifyCommand("both.py", "stdin", "-");
    }

    [Test]
    public void BareRun_ProjectThatRelease11Wrote_KeepsTheUsersSummary()
    {
        folder.Write("summary.txt", "precious");
        folder.Write("both.py", "open('summary.txt', 'w').write('done'); exec(open('flog.py').read())");
        folder.Write("lxconf.yaml", $"""
            # Written by lxconf init. Check that it says what the program is meant to print, and then run: lxconf run
            version: 1
            device: ubpulse
            command: [{Python}, both.py, stdin, "-"]
            fields: [pc, ppg]
            """);

        ShouldChangeNothing(() => folder.Lxconf("run", "--only", AFew).ShouldExit(0));
    }

    [Test]
    public void Run_TwoAtOnceWithPatternsThatOverlap_KeepTheOldLogs()
    {
        folder.Write("log_1.csv", Recording());
        folder.Write("log_2.csv", Recording());
        string[] patterns = ["log_*.csv", "*.csv"];
        string[] logger = [Python, "flog.py", "stdin", "log_2.csv"];
        var runs = patterns.Select(pattern => folder.Describe([.. Run, "--output-file", pattern, "--", .. logger])).ToList();

        ShouldChangeNothing(() => Task.WaitAll([.. runs.Select(start => Task.Run(() => Shell.Run(start).ShouldExit(0)))]));
    }

    [Test]
    public async Task Run_UserSavesFilesMeanwhile_KeepsThemAndDoesNotJudgeThem()
    {
        folder.Write("edited.csv", "before");
        folder.Write("waits.py", """
            import os, time
            for _ in range(1200):
                if os.path.exists(f"/proc/{os.environ['WAITED_FOR']}"): time.sleep(0.1)
            exec(open("flog.py").read())
            """);
        using var gate = Process.Start("sleep", "600");
        var start = folder.Describe([.. Run, "--output-file", "*.csv", "--", Python, "waits.py", "stdin", "log.csv"]);
        start.Environment["WAITED_FOR"] = $"{gate.Id}";
        var running = Task.Run(() => Shell.Run(start));
        Eventually.True(() => folder.Running(Python) > 0);

        folder.Write("notes.csv", "my notes");
        folder.Write("edited.csv", "after");
        var saved = folder.State();
        gate.Kill();

        (await running).ShouldExit(0);
        folder.State().Should().Equal(saved);
    }

    [Test]
    public void Run_Killed_LeavesTheLogAsItWasAndNoProgram([Values("KILL", "TERM")] string signal)
    {
        folder.Write("log.csv", Recording());
        const string Script = "echo test > log.csv; setsid sleep 601 & env -i HOME=\"$HOME\" sleep 602";
        var start = folder.Describe([.. Run, "--output-file", "*.csv", "--", "sh", "-c", Script]);

        ShouldChangeNothing(() =>
        {
            using var lxconf = Process.Start(start)!;
            Eventually.True(() => folder.Running("sleep") == 2);
            Shell.Run("kill", $"-{signal}", $"{lxconf.Id}").ShouldExit(0);
            Eventually.True(() => folder.Processes is []);
        });
    }

    [Test]
    public void Init_DatedLogBesideSettings_LeavesTheSettingsInView()
    {
        folder.Write("settings.csv", "rate,256\n");

        ShouldCertifyCommand("dated.py");
    }

    [Test]
    public void Init_FileWithACp949Name_DoesNotStopIt()
    {
        folder.Bash(@"echo precious > $'\xb3\xfa\xc6\xc4.csv'; mkdir $'\xb3\xfa'; echo precious > $'\xb3\xfa/a.csv'");

        var notes = ShouldCertifyCommand("flog.py", "stdin", "log.csv");

        notes.Should().MatchRegex(machine == Machine.WithNamespaces ? "^$" : @"the copy lacks.*\.csv'");
    }

    [TestCase("analyze --report rec.json ppg.json", "'rec.json' exists and is not a page*")]
    [TestCase("run --save-known-failures lxconf.yaml", "'lxconf.yaml' is also the input*")]
    public void OptionThatWritesAFile_LeavesOneOfAnotherKindAlone(string line, string refusal)
    {
        var recording = File.ReadAllBytes(Repository.File("fixtures/formats/1.0/recordings/plain.json"));
        folder.Write("rec.json", recording);
        folder.Write("ppg.json", recording);
        var project = $"device: ubpulse\ncommand: [{Python}, flog.py, stdin, \"-\"]\n";
        folder.Write("lxconf.yaml", project);

        ShouldChangeNothing(() => folder.Lxconf(line.Split(' ')).ShouldExit(2).Error.Should().Match($"*{refusal}"));

        File.ReadAllText(folder["lxconf.yaml"]).Should().Be(project);
    }

    private void ShouldCertify(string log, byte[] precious)
    {
        folder.Write(log, precious);
        ShouldCertifyCommand("flog.py", "stdin", log);
    }

    /// <returns>What init said on stderr.</returns>
    private string ShouldCertifyCommand(params string[] command)
    {
        var notes = "";
        ShouldChangeNothing(() =>
        {
            notes = folder.Lxconf(["init", "--device", "ubpulse", "--", Python, .. command]).ShouldExit(0).Error;
            folder.Lxconf("run", "--only", AFew).ShouldExit(0).Output.Should().Contain("only 2 of");
        });
        notes.Contains("in a copy of its folder", StringComparison.Ordinal).Should().Be(machine != Machine.WithNamespaces, notes);
        return notes;
    }

    private void ShouldChangeNothing(Action work)
    {
        var before = folder.State();
        work();
        folder.State().Should().Equal(before);
        Directory.GetFileSystemEntries(folder.Temporary).Should().BeEmpty();
    }
}
