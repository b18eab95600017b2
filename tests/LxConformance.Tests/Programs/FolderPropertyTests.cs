using System.Diagnostics;
using LxConformance.Tests.Links;

namespace LxConformance.Tests.Programs;

/// <summary>A random folder, a program that does random things to it, and a kill at a random moment. Each seed is one case.</summary>
[External]
[Parallelizable(ParallelScope.All)]
public class FolderPropertyTests
{
    private const int Seeds = 12;

    // As bash reads them. The last two are CP949, and a name with a line end.
    private static readonly string[] Names =
    [
        "log.csv", "data", "'a b.csv'", ".hidden", ".git", "뇌파.csv", "'*.csv'", "'x,y:z'", "COM3", "node_modules",
        @"$'\xb3\xfa.csv'", @"$'a\nb'",
    ];

    private static readonly string[] Writes =
    [
        "echo new > @", "echo more >> @", ": > @", "truncate -s 3 @", "rm -rf @", "mv @ moved", "chmod 777 @", "chmod 0 @", "touch @",
        "ln -sf log.csv @", "ln @ hard && echo new > hard", "mkdir -p @/inner && echo new > @/inner/log.csv", "sed -i s/e/E/ @",
        "echo new > \"$(realpath @)\"", "rm -rf @/*", "echo new | dd of=@ conv=notrunc",
    ];

    [Test]
    public void Folder_AfterAnyWritesAndAKill_IsUnchanged([Values] Machine machine, [Range(1, Seeds)] int seed)
    {
        var random = new Random(seed);
        using var folder = new UserFolder(machine);
        var paths = Populate(folder, random);
        var writes = Enumerable.Range(0, 60).Select(_ => Pick(Writes, random).Replace("@", Pick(paths, random), StringComparison.Ordinal));

        // The name of the last program shows that the writes are over.
        folder.Write("program.sh", $"{{\n{string.Join('\n', writes)}\n}} 2>/dev/null\nexec -a written sleep 0.3\n");
        string[][] commands =
            [["init"], ["run", "--output-file", "*.csv"], ["run", "--output-file", "log.csv"], ["run", "--port-name", "COM3"]];
        var start = folder.Describe([.. Pick(commands, random), "--device", "ubpulse", "--", "bash", "program.sh"]);
        var before = folder.State();

        using var lxconf = Process.Start(start)!;
        if (seed % 3 != 0)
        {
            var hasWritten = false;
            Eventually.True(() => (hasWritten = folder.Running("written") > 0) || lxconf.HasExited);
            hasWritten.Should().BeTrue(lxconf.HasExited ? lxconf.StandardError.ReadToEnd() : "");
        }

        Thread.Sleep(random.Next(1000));
        lxconf.Kill();

        Eventually.True(() => folder.Processes is []);
        folder.State().Should().Equal(before);
    }

    private static T Pick<T>(IReadOnlyList<T> items, Random random) => items[random.Next(items.Count)];

    /// <returns>The path of each entry from the program's folder, as bash reads it.</returns>
    private static List<string> Populate(UserFolder folder, Random random)
    {
        List<string> folders = [".", "..", "../beside", "../../far/away"];
        List<string> paths = ["log.csv", "../beside", "../../far/away"];
        var script = new List<string> { "mkdir -p ../beside ../../far/away; echo precious > log.csv" };
        for (var entry = 0; entry < 40; entry++)
        {
            var path = $"{Pick(folders, random)}/{Pick(Names, random)}";
            var kind = random.Next(8);
            var other = Pick(paths, random);
            var make = kind switch
            {
                0 or 1 => $"mkdir {path}",
                2 => $"ln -s \"$(realpath -m {other})\" {path}",
                3 => $"ln -sr {other} {path}",
                4 => $"ln {other} {path}",
                5 => $"echo precious > {path}; chmod 444 {path}",
                6 => $"echo precious > {path}; truncate -s {(entry % 10 == 0 ? 70 : 5)}M {path}",
                _ => $"echo precious > {path}",
            };
            script.Add($"[ -e {path} -o -L {path} ] || {{ {make}; }}");
            paths.Add(path);
            folders.AddRange(kind < 2 ? [path] : []);
        }

        folder.Bash($"{string.Join('\n', script)}\ntrue");
        return paths;
    }
}
