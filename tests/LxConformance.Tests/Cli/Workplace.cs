using System.Diagnostics;

namespace LxConformance.Tests.Cli;

/// <summary>A folder with spaces and Korean letters in its name, holding one input of each kind, in which shell lines run.</summary>
internal sealed class Workplace : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public Workplace()
    {
        scratch.Write("작업 폴더/박동.csv", "time\n0.1\n0.2\n");
        File.Copy(Repository.File("fixtures/formats/1.0/truth.jsonl"), this["진실.jsonl"]);
        File.Copy(Repository.File("vectors/i2c/basic/read.bin"), this["선.csv"]);
        Run("lxconf emulate fx2 --duration 40s --out 캡처.bin").ShouldExit(0);
    }

    public string this[string name] => scratch[$"작업 폴더/{name}"];

    /// <summary>A new empty folder here, for a line's $OUT.</summary>
    public string NewFolder() => Directory.CreateDirectory(this[$"출력 {Path.GetRandomFileName()}"]).FullName;

    public Outcome Run(string line, string output = "") => Shell.Run(Describe(line, output));

    /// <summary>In the line, 'lxconf' takes the shell's place, started through any words in $THROUGH.</summary>
    public ProcessStartInfo Describe(string line, string output)
    {
        var start = Shell.Describe(["bash", "-c", $"tool=(\"$@\"); lxconf() {{ exec $THROUGH \"${{tool[@]}}\" \"$@\"; }}; {line}", "bash",
            .. Shell.LxconfCommand]);
        start.WorkingDirectory = this[""];
        start.Environment["OUT"] = output;
        start.Environment["DECODER"] = ExampleDecoders.C;
        // Otherwise the runtime puts its own sockets in TMPDIR.
        start.Environment["DOTNET_EnableDiagnostics"] = "0";
        return start;
    }

    public void Dispose() => scratch.Dispose();
}
