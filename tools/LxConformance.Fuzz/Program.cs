using LxConformance.Fuzz;
using SharpFuzz;

// tools/fuzz drives this. Instrumented code can run only under afl-fuzz, so 'run' touches the library in its callback alone.
switch (args)
{
    case ["list"]:
        Console.WriteLine(string.Join('\n', FuzzTarget.All.Keys));
        return 0;
    case ["seeds", var name, var folder] when FuzzTarget.All.TryGetValue(name, out var target):
        Directory.CreateDirectory(folder);
        foreach (var (index, seed) in target.Seeds().Index())
        {
            File.WriteAllBytes(Path.Combine(folder, $"{index}"), seed);
        }

        return 0;
    case ["instrument", var assembly]:
        Fuzzer.Instrument(assembly, type => type.StartsWith("LxConformance.", StringComparison.Ordinal), Options.Value);
        return 0;
    case ["run", var name] when FuzzTarget.All.TryGetValue(name, out var target):
        Fuzzer.OutOfProcess.Run(input =>
        {
            using var bytes = new MemoryStream();
            input.CopyTo(bytes);
            target.Accepts(bytes.ToArray());
        });
        return 0;
    case ["replay", var name, .. var files] when FuzzTarget.All.TryGetValue(name, out var target):
        return Array.ConvertAll(files, file => Replays(target, file)).Contains(false) ? 1 : 0;
    default:
        Console.Error.WriteLine("usage: list | seeds TARGET DIR | instrument DLL | run TARGET | replay TARGET FILE...");
        Console.Error.WriteLine($"targets: {string.Join(' ', FuzzTarget.All.Keys)}");
        return 2;
}

static bool Replays(FuzzTarget target, string file)
{
    try
    {
        Console.WriteLine($"{file}: {(target.Accepts(File.ReadAllBytes(file)) ? "read" : "refused")}");
        return true;
    }
    catch (Exception error)
    {
        Console.WriteLine($"{file}: {error}");
        return false;
    }
}
