using System.Collections.Concurrent;

namespace LxConformance.Tests.Programs;

/// <summary>Programs that are built once, in a folder that any user can read. The checkout may lie in root's home.</summary>
[SetUpFixture]
public sealed class SharedPrograms
{
    private static readonly ConcurrentDictionary<string, Lazy<string>> Made = new();
    private static readonly Lazy<string> Root = new(() => Directory.CreateTempSubdirectory("lxconf-test-").FullName);

    internal static string[] Lxconf => ["dotnet", Once("lxconf", $"cp -r '{AppContext.BaseDirectory}'/. .") + "/lxconf.dll"];

    /// <summary>The folder in which a line of bash has run. $0 is the checkout.</summary>
    internal static string Once(string name, string line) => Made.GetOrAdd(name, _ => new(() => Make(name, line))).Value;

    /// <summary>A file-based program of .NET, as the words that run it.</summary>
    internal static string[] Dotnet(string source)
    {
        var name = Path.GetFileNameWithoutExtension(source);
        var built = Once(name, $"cat '{source}' > {name}.cs && dotnet build {name}.cs -o . --disable-build-servers");
        return ["dotnet", $"{built}/{name}.dll"];
    }

    internal static string[] Mono(string source) =>
        ["mono", Once($"{Path.GetFileName(source)}-mono", $"mcs -out:program.exe '{source}'") + "/program.exe"];

    [OneTimeTearDown]
    public void Remove()
    {
        if (Root.IsValueCreated)
        {
            Directory.Delete(Root.Value, recursive: true);
        }
    }

    private static string Make(string name, string line)
    {
        var start = Shell.Describe("bash", "-c", $"{line} && chmod a+rx .. && chmod -R a+rX .", Repository.Root);
        start.WorkingDirectory = Directory.CreateDirectory(Path.Combine(Root.Value, name)).FullName;
        Shell.Run(start).ShouldExit(0);
        return start.WorkingDirectory;
    }
}
