namespace LxConformance.Programs;

/// <summary>Finds a program as cmd.exe does. Windows itself tries only .exe, and so misses npx.cmd and mvn.cmd.</summary>
/// <param name="Folders">The value of PATH.</param>
/// <param name="Extensions">The value of PATHEXT.</param>
internal sealed record WindowsProgramSearch(string? Folders, string? Extensions)
{
    // PATHEXT also lists .js and .vbs, which only a file association can start.
    private static readonly string[] Startable = [".com", ".exe", ".bat", ".cmd"];

    public static WindowsProgramSearch FromEnvironment() =>
        new(Environment.GetEnvironmentVariable("PATH"), Environment.GetEnvironmentVariable("PATHEXT"));

    /// <summary>The program's full path, or null. A bare name is looked for in the working folder, and then along PATH.</summary>
    public string? Find(string program, string workingFolder)
    {
        var isBare = Path.GetFileName(program) == program;
        string[] folders = isBare ? [workingFolder, .. Entries(Folders)] : [workingFolder];
        var names = FileNames(program);
        var found = folders.SelectMany(folder => names.Select(name => Path.Combine(folder, name))).FirstOrDefault(File.Exists);
        return found is null ? null : Path.GetFullPath(found);
    }

    private static IEnumerable<string> Entries(string? list) =>
        (list ?? "").Split(';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries).Select(entry => entry.Trim('"'));

    // The name alone is never tried: beside npx.cmd lies npx, a script for sh.
    private List<string> FileNames(string program)
    {
        if (Startable.Contains(Path.GetExtension(program).ToLowerInvariant()))
        {
            return [program];
        }

        var listed = Entries(Extensions).Select(extension => extension.ToLowerInvariant()).Intersect(Startable).ToList();
        IEnumerable<string> extensions = listed.Count > 0 ? listed : Startable;
        return [.. extensions.Select(extension => program + extension)];
    }
}
