using System.Diagnostics;

namespace LxConformance.Tests.Cli;

/// <summary>Ctrl-C in each long command. It is sent once the command shows that it is at work, and never after a delay.</summary>
[External]
public sealed class InterruptionTests : IDisposable
{
    private const string Sleeper = "--timeout 1h -- sh -c 'echo $$ > \"$OUT.pid\"; mv \"$OUT.pid\" \"$OUT.started\"; exec sleep 600'";

    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    private readonly Workplace place = new();
    private string folder = "";
    private byte[] old = [];

    private string OldFile => Path.Combine(folder, "old");

    public void Dispose() => place.Dispose();

    // An option replaces only a file of its own kind.
    [OneTimeSetUp]
    public void CreateMoreKinds()
    {
        place.Run("lxconf i2c read --vcd 선.vcd").ShouldExit(0);
        place.Run("lxconf inspect 캡처.bin --report 보고서.html").ShouldExit(0);
    }

    [SetUp]
    public void CreateOldFile()
    {
        folder = place.NewFolder();
        WriteOldFile("old"u8.ToArray());
    }

    [TestCase("emulate fx2 --duration 9000h --out \"$OUT/old\" --truth \"$OUT/truth\"", "캡처.bin")]
    [TestCase("generate linkband --duration 1h --out \"$OUT\"", "박동.csv")]
    [TestCase("generate macyule --duration 5h --out \"$OUT\"", "박동.csv")]
    [TestCase("i2c plan --duration 50s --vcd \"$OUT/old\"", "선.vcd")]
    public void Interrupt_WhileWriting_LeavesOnlyTheOldFile(string line, string oldKind)
    {
        WriteOldFile(File.ReadAllBytes(place[oldKind]));

        ShouldStopCleanly(Interrupt(line, _ => Await(() => Directory.GetFiles(folder, "*.part").Length > 0)));
    }

    [TestCase("convert - \"$OUT/old\" --format csv", "박동.csv")]
    [TestCase("analyze - --report \"$OUT/old\"", "보고서.html")]
    [TestCase("inspect - --report \"$OUT/new.html\"", "박동.csv")]
    [TestCase("decode", "박동.csv")]
    [TestCase("vectors add x --capture - --vectors \"$OUT\"", "박동.csv")]
    public void Interrupt_WhileWaitingForInput_LeavesOnlyTheOldFile(string line, string oldKind)
    {
        WriteOldFile(File.ReadAllBytes(place[oldKind]));

        // This is more than a pipe holds, so the write ends only when lxconf is reading.
        ShouldStopCleanly(Interrupt(line, process => process.StandardInput.BaseStream.Write(File.ReadAllBytes(place["캡처.bin"]))));
    }

    [TestCase($"run --device fx2 --report \"$OUT/new.json\" --output-file \"$OUT/old\" --in-place {Sleeper} {{file}}")]
    [TestCase($"run --device fx2 --via pty {Sleeper} {{port}}")]
    [TestCase($"snapshot --device fx2 --no-record --dir \"$OUT\" {Sleeper}")]
    public void Interrupt_WhileADecoderRuns_EndsItToo(string line)
    {
        ShouldStopCleanly(Interrupt(line, _ => Await(() => File.Exists(folder + ".started"))));

        Await(() => !Directory.Exists($"/proc/{File.ReadAllText(folder + ".started").Trim()}"));
    }

    [Test]
    public void Interrupt_LiveEmulator_IsItsUsualEnd()
    {
        var port = Path.Combine(folder, "포트 1");
        WriteOldFile(File.ReadAllBytes(place["진실.jsonl"]));

        Interrupt("emulate fx2 --pty \"$OUT/포트 1\" --truth \"$OUT/old\"", _ => Await(() => Path.Exists(port))).ShouldExit(0);

        Directory.GetFileSystemEntries(folder).Should().Equal(OldFile);
        File.ReadAllText(OldFile).Should().Contain("lxconf-truth").And.NotBe(File.ReadAllText(place["진실.jsonl"]));
    }

    private static void Await(Func<bool> condition) => SpinWait.SpinUntil(condition, Patience).Should().BeTrue();

    private void WriteOldFile(byte[] bytes) => File.WriteAllBytes(OldFile, old = bytes);

    private Outcome Interrupt(string line, Action<Process> awaitWork)
    {
        // Tests that were started in the background inherit an ignored SIGINT.
        var start = place.Describe($"export TMPDIR=\"$OUT\"; THROUGH='env --default-signal=INT'; lxconf {line} >/dev/null", folder);
        using var process = Process.Start(start)!;
        try
        {
            var error = process.StandardError.ReadToEndAsync();
            awaitWork(process);
            Shell.Run("bash", "-c", $"kill -INT {process.Id}").ShouldExit(0);
            process.WaitForExit(Patience).Should().BeTrue();
            return new(process.ExitCode, [], error.Result);
        }
        finally
        {
            process.Kill(entireProcessTree: true);
        }
    }

    private void ShouldStopCleanly(Outcome outcome)
    {
        outcome.ShouldExit(130).Error.Should().EndWith("lxconf: interrupted\n");
        Directory.GetFileSystemEntries(folder).Should().Equal(OldFile);
        File.ReadAllBytes(OldFile).Should().Equal(old);
    }
}
