using System.Net.Sockets;
using static LxConformance.Tests.Programs.UserFolder;

namespace LxConformance.Tests.Programs;

/// <summary>What each kind of private place lets a program do, and what is said where one falls short.</summary>
[External(Shared = true)]
[Parallelizable(ParallelScope.All)]
public class PrivateFileTests
{
    private const string Appender = """
        import os, sys
        is_new = not os.path.exists(sys.argv[2])
        source = open("flog.py").read().replace('open(out, "w")', 'open(out, "a")')
        exec(source if is_new else source.replace('print("pc,ppg", file=f, flush=True)', ""))
        """;

    private static readonly string[] Run = ["run", "--device", "ubpulse", "--fields", "pc,ppg", "--only", "basic,chunks/*,ppg/*"];

    [Test]
    public void Run_ProgramThatAppendsToTheUsersLog_IsJudgedOnItsOwnLines(
        [Values] Machine machine, [Values("log.csv", "l*.csv")] string name)
    {
        using var folder = new UserFolder(machine, "files");
        folder.Write("appends.py", Appender);
        folder.Write("log.csv", "pc,ppg\n" + string.Concat(Enumerable.Repeat("1,2\n", 500_000)));
        var before = folder.State();

        folder.Lxconf([.. Run, "--output-file", name, "--", Python, "appends.py", "stdin", "log.csv"]).ShouldExit(0);

        folder.State().Should().Equal(before);
    }

    [TestCase("flog.py", "pc,ppg\n")]
    [TestCase("appends.py", "pc,ppg\n1,2\n")]
    public void Run_InPlace_JudgesWhatTheProgramWroteAndRemovesNothing(string program, string start)
    {
        using var folder = new UserFolder(Machine.WithNothing, "files");
        folder.Write("appends.py", Appender);
        folder.Write("log.csv", "pc,ppg\n1,2\n");
        folder.Write("other.csv", "precious");

        folder.Lxconf([.. Run, "--in-place", "--output-file", "*.csv", "--", Python, program, "stdin", "log.csv"]).ShouldExit(0);

        File.ReadAllText(folder["log.csv"]).Should().StartWith(start).And.NotBe("pc,ppg\n1,2\n");
        File.ReadAllText(folder["other.csv"]).Should().Be("precious");
    }

    [Test]
    public void Run_PlainCommand_KeepsItsRealFolder()
    {
        using var folder = new UserFolder(Machine.WithNamespaces, "files");

        folder.Lxconf([.. Run, "--", "sh", "-c", $"pwd > seen; {Python} flog.py stdin -"]).ShouldExit(0);

        File.ReadAllText(folder["seen"]).Trim().Should().Be(folder.Work);
    }

    [Test]
    public void Run_AbsolutePathInTheProgramsCode_IsPrivateOrRefusedBeforeTheStart([Values] Machine machine)
    {
        using var folder = new UserFolder(machine, "files");
        var log = folder.Write(Path.Combine(folder.Home, "Documents", "log.csv"), Recording());
        folder.Write("fixed.py", $"import sys; sys.argv = ['', 'stdin', '{log}']; exec(open('flog.py').read())");
        var before = folder.State();

        var outcome = folder.Lxconf([.. Run, "--output-file", log, "--", Python, "fixed.py"]);

        outcome.ShouldExit(machine == Machine.WithNamespaces ? 0 : 2).Error.Should()
            .MatchRegex(machine == Machine.WithNamespaces ? "^$" : "cannot keep '.*/Documents/log.csv' safe.*because.*--in-place");
        folder.State().Should().Equal(before);
    }

    [TestCase(Machine.WithNamespaces, 0, "^$")]
    [TestCase(Machine.WithoutNamespaces, 2, "(?s)no verdict.*may write only in the copy.*--in-place.*PermissionError")]
    public void Init_ProgramThatWritesInTheHome_LeavesItUnchanged(Machine machine, int exitCode, string error)
    {
        using var folder = new UserFolder(machine, "files");
        folder.Write(Path.Combine(folder.Home, "log.csv"), Recording());
        folder.Write("home.py", "import os, sys; sys.argv = ['', 'stdin', os.path.expanduser('~/log.csv')]; exec(open('flog.py').read())");
        var before = folder.State();

        folder.Lxconf("init", "--device", "ubpulse", "--", Python, "home.py").ShouldExit(exitCode).Error.Should().MatchRegex(error);

        folder.State().Should().Equal(before);
    }

    [Test]
    public void Init_CommandThatAlsoBuilds_DoesNotLookForRecordsInWhatItBuilt()
    {
        using var folder = new UserFolder(Machine.WithNamespaces, "files");
        var script = $"head -c 20000 /dev/urandom > program.class; seq 40 > sources.txt; {Python} flog.py stdin log.csv";

        folder.Lxconf("init", "--device", "ubpulse", "--", "sh", "-c", script).ShouldExit(0);

        File.ReadAllText(folder["lxconf.yaml"]).Should().Contain("output_file: log.csv").And.NotContainAny("\"program.class", "unjudged");
    }

    [TestCase("-o", 0)]
    [TestCase("csv:", 2)]
    public void Run_AbsolutePathWithinAWord_IsRedirectedOrRefused(string prefix, int exitCode)
    {
        using var folder = new UserFolder(Machine.WithNothing, "files");
        var log = folder.Write(Path.Combine(folder.Home, "far", "log.csv"), Recording());
        var before = folder.State();

        folder.Lxconf([.. Run, "--output-file", log, "--", "sh", "-c", $"{Python} flog.py stdin ${{0#{prefix}}}", prefix + log])
            .ShouldExit(exitCode);

        folder.State().Should().Equal(before);
    }

    [Test]
    public void Run_OutputFileFromTheHome_IsFound()
    {
        using var folder = new UserFolder(Machine.WithNamespaces, "files");

        folder.Lxconf([.. Run, "--output-file", "~/log_*.csv", "--", "sh", "-c", $"{Python} flog.py stdin ~/log_1.csv"]).ShouldExit(0);
    }

    [Test]
    public void Run_BlockedWriteBeforeThePortIsRead_NamesTheCopyAndNotThePort()
    {
        using var folder = new UserFolder(Machine.WithoutNamespaces, "files");

        folder.Lxconf([.. Run, "--output-file", "log.csv", "--", "sh", "-c", "echo > ~/log.csv", "{port}"]).ShouldExit(2).Error.Should()
            .Contain("may write only in the copy").And.NotContain("list of ports");
    }

    [Test]
    public void Run_WhatTheFirstStartBuilt_IsThereForTheOthers()
    {
        using var folder = new UserFolder(Machine.WithNamespaces, "files");
        const string Script = """
            cat > /tmp/vector
            if [ ! -e built ]; then [ "$(wc -c < /tmp/vector)" = 152 ] || exit 9; cp flog.py built; fi
            exec /usr/bin/python3 built stdin log.csv < /tmp/vector
            """;

        folder.Lxconf([.. Run, "--output-file", "log.csv", "--", "sh", "-c", Script]).ShouldExit(0);

        File.Exists(folder["built"]).Should().BeFalse();
    }

    [Test]
    public void Run_ProgramThatLinksItsOutputToARealFolder_HasNothingRemovedThere([Values] Machine machine)
    {
        using var folder = new UserFolder(machine, "files");
        folder.Write(Path.Combine(folder.Home, "real", "old.csv"), "precious");
        var before = folder.State();

        folder.Lxconf([.. Run, "--output-file", "out/*.csv", "--", "sh", "-c", "ln -sfn ~/real out"]).ShouldExit(1).Output.Should()
            .Contain("no file named");

        folder.State().Should().Equal(before);
    }

    [Test]
    public void Run_ServersSocketUnderAnOverlay_CanBeReached()
    {
        using var folder = new UserFolder(Machine.WithNamespaces, "files");
        using var server = new Socket(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified);
        server.Bind(new UnixDomainSocketEndPoint(Path.Combine(folder.Home, "X0")));
        server.Listen(100);
        folder.Write("gui.py", """
            import os, socket
            socket.socket(socket.AF_UNIX).connect(os.path.expanduser("~/X0"))
            exec(open("flog.py").read())
            """);

        folder.Lxconf([.. Run, "--output-file", "log.csv", "--", Python, "gui.py", "stdin", "log.csv"]).ShouldExit(0);
    }

    [Test]
    public void Run_FileThatAnEarlierReleaseLeftRenamed_SaysHowToGetItBack()
    {
        using var folder = new UserFolder(Machine.WithNamespaces, "files");
        folder.Write("data/my log.csv.before-lxconf-abcd1234.xyz", "precious");

        var warning = folder.Lxconf([.. Run, "--output-file", "log.csv", "--", Python, "flog.py", "stdin", "log.csv"]).ShouldExit(0).Error;

        folder.Bash(warning.Split("run: ")[1]);
        File.ReadAllText(folder["data/my log.csv"]).Should().Be("precious");
    }
}
