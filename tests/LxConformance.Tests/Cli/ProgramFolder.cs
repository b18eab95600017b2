namespace LxConformance.Tests.Cli;

/// <summary>A folder of users' programs, in which lxconf is run as they would run it.</summary>
internal sealed class ProgramFolder : IDisposable
{
    public const string Python = Repository.SystemPython;

    private readonly ScratchFolder scratch = new();

    /// <summary>It starts with the programs of the reference material's cases.</summary>
    public ProgramFolder()
    {
        Root = Directory.CreateDirectory(scratch["내 프로그램"]).FullName;
        foreach (var file in Directory.GetFiles(Repository.Shared("cases/programs")))
        {
            File.WriteAllBytes(this[Path.GetFileName(file)], File.ReadAllBytes(file));
        }
    }

    public string Root { get; }

    /// <summary>Where lxconf keeps its temporary files in these runs.</summary>
    public string Temporary => Directory.CreateDirectory(scratch["temporary"]).FullName;

    public string this[string name] => Path.Combine(Root, name);

    /// <summary>Writes a program that is one of the cases with one thing changed, and returns its name.</summary>
    public string Changed(string name, string from, string to)
    {
        var source = File.ReadAllText(this[name]);
        source.Should().Contain(from);
        File.WriteAllText(this[$"changed_{name}"], source.Replace(from, to, StringComparison.Ordinal));
        return $"changed_{name}";
    }

    public System.Diagnostics.ProcessStartInfo Describe(params string[] arguments)
    {
        var start = Shell.Describe([.. Shell.LxconfCommand, .. arguments]);
        start.WorkingDirectory = Root;
        start.Environment["TMPDIR"] = Temporary;
        start.Environment["DOTNET_EnableDiagnostics"] = "0";
        start.Environment["PYTHONDONTWRITEBYTECODE"] = "1";
        return start;
    }

    public Outcome Lxconf(params string[] arguments) => Shell.Run(Describe(arguments));

    /// <summary>Runs init, and then a run with no more than these options.</summary>
    public Outcome InitThenRun(string[] init, params string[] run)
    {
        Lxconf(["init", .. init]).ShouldExit(0);
        return Lxconf(["run", .. run]);
    }

    public void Dispose() => scratch.Dispose();
}
