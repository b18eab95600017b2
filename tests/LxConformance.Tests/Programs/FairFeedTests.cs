using static LxConformance.Tests.Programs.UserFolder;

namespace LxConformance.Tests.Programs;

/// <summary>Programs that ask questions, take their time, or hang.</summary>
[External(Shared = true)]
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
[Parallelizable(ParallelScope.All)]
public sealed class FairFeedTests : IDisposable
{
    private const string Reader = """
        import serial
        from frames import Framer, show
        port, framer = serial.Serial(name, 115200), Framer()
        while True:
            for record in framer.feed(port.read(max(1, port.in_waiting))): show(record)
        """;

    private static readonly string[] Run = ["run", "--device", "ubpulse", "--fields", "pc,ppg", "--only", "basic,ppg/*,port/*"];

    private readonly UserFolder folder = new(Machine.WithNamespaces, "ports");

    public void Dispose() => folder.Dispose();

    [Test]
    public void Input_AnswersEachPromptInTurn_AndThePromptsAreNoRecords()
    {
        folder.Write("asks.py", $"assert input('이름: ') == '김 하나'\nname = input('Port? ')\n{Reader}");

        folder.Lxconf([.. Run, "--input", "김 하나", "--input", "{port}", "--", Python, "asks.py"]).ShouldExit(0);
    }

    [Test]
    public void Input_GivenToInit_IsKeptInTheProjectFile()
    {
        folder.Write("asks.py", $"name = input('Port: ')\n{Reader}");

        folder.Lxconf("init", "--device", "ubpulse", "--port-name", "COM3", "--input", "COM3", "--", Python, "asks.py").ShouldExit(0);

        folder.Lxconf("run", "--only", "basic").ShouldExit(0);
        Schemas.ShouldAccept("project", YamlAsJson.Of(File.ReadAllText(folder["lxconf.yaml"])));
    }

    [TestCase("input('Subject ID: ')", "at the prompt 'Subject ID:'")]
    [TestCase("import sys; sys.stdin.readline()", "for a line on stdin")]
    public void Program_ThatWaitsAtAPrompt_IsRecognisedLongBeforeItsTimeIsUp(string question, string place)
    {
        folder.Write("asks.py", $"{question}\nname = 'COM3'\n{Reader}");

        folder.Lxconf([.. Run, "--port-name", "COM3", "--timeout", "1h", "--", Python, "asks.py"]).ShouldExit(2).Error.Should()
            .Match($"*waits {place}*--input*");
    }

    [Test]
    public void NodeProgram_ThatWaitsAtAPrompt_IsRecognisedWhenItsTimeIsUp()
    {
        const string Program = "require('readline').createInterface(process.stdin, process.stdout).question('Port? ', () => {})";

        folder.Lxconf([.. Run, "--timeout", "1s", "--", "node", "-e", Program, "{port}"]).ShouldExit(2).Error.Should()
            .Contain("waits at the prompt 'Port?'");
    }

    [Test]
    public void Program_ThatWaitsForEnterWhileAThreadStartsSlowly_IsNotTakenToWaitAtAPrompt()
    {
        folder.Write("reader.py", $"import sys, time\ntime.sleep(3)\nname = sys.argv[1]\n{Reader}");
        folder.Write("main.py", """
            import runpy, threading
            threading.Thread(target=runpy.run_path, args=["reader.py"], daemon=True).start()
            input()
            """);

        folder.Lxconf([.. Run, "--", Python, "main.py", "{port}"]).ShouldExit(0);
    }

    [Test]
    public void Init_ProgramThatGreetsAndIsSlowToStartPrinting_IsLearned()
    {
        folder.Write("greets.py", "print('warming up'); exec(open('slow_start.py').read())");

        folder.Lxconf("init", "--device", "ubpulse", "--", Python, "greets.py", "{port}", "3").ShouldExit(0).Output.Should().Contain("ppg");
    }

    [TestCase("/usr/bin/python3 saves.py $0; echo done", "time.sleep(600)")]
    [TestCase("exec /usr/bin/python3 saves.py $0", "signal.signal(signal.SIGINT, signal.SIG_DFL); input('Press Enter to stop')")]
    public void Program_ThatSavesOnlyAtItsEnd_GetsToDoSo(string launcher, string waiting)
    {
        folder.Write("saves.py", $$"""
            import json, serial, signal, sys, threading, time
            from frames import Framer
            port, framer, records = serial.Serial(sys.argv[1], 115200), Framer(), []
            def read():
                while True: records.extend(framer.feed(port.read(max(1, port.in_waiting))))
            threading.Thread(target=read, daemon=True).start()
            try: {{waiting}}
            finally: open("log.jsonl", "w").writelines(json.dumps(record) + "\n" for record in list(records))
            """);

        folder.Lxconf([.. Run, "--output-file", "log.jsonl", "--", "sh", "-c", launcher, "{port}"]).ShouldExit(0);
    }

    [Test]
    public void Program_ThatHangsOnOneVector_BreaksOnlyTheRuleOfTime()
    {
        folder.Write("hangs.py", """
            import sys, time
            from frames import Framer, show
            data = sys.stdin.buffer.read()
            if not data.startswith(b"\xff\xfe"): time.sleep(600)
            for record in Framer().feed(data): show(record)
            """);
        string[] run = ["run", "--device", "ubpulse", "--fields", "pc,ppg", "--only", "basic,start/mid-packet", "--timeout", "5s"];
        folder.Write("known.txt", "T2-START\n");

        folder.Lxconf([.. run, "--", Python, "hangs.py"]).ShouldExit(1).Output.Should()
            .Match("FAIL ubpulse/start/mid-packet   MUST RUN-TIME*lxconf stopped it; --timeout*");
        folder.Lxconf([.. run, "--known-failures", "known.txt", "--", Python, "hangs.py"]).ShouldExit(0);
    }
}
