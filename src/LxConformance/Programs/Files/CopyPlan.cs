namespace LxConformance.Programs.Files;

/// <summary>
/// What goes into a plain copy of a program's surroundings: its folder, what its arguments and its links lead to, and a little of what
/// lies beside those. Each has a budget, which the smallest files get first.
/// </summary>
internal sealed class CopyPlan
{
    private static readonly Budget OwnBudget = new(Entries: 20_000, Bytes: 512 << 20, LargestFile: 64 << 20);
    private static readonly Budget LinkedBudget = new(Entries: 5000, Bytes: 128 << 20, LargestFile: 64 << 20);
    private static readonly Budget NeighbourBudget = new(Entries: 200, Bytes: 4 << 20, LargestFile: 1 << 20);

    private readonly ProgramPaths paths;
    private readonly bool isGuarded;
    private readonly HashSet<string> seen = [];
    private readonly HashSet<string> entered = [];

    /// <param name="paths">The program's places.</param>
    /// <param name="isGuarded">It cannot write through a link to a real folder, so an installed Python needs no copy.</param>
    public CopyPlan(ProgramPaths paths, bool isGuarded)
    {
        this.paths = paths;
        this.isGuarded = isGuarded;
        var isOwn = paths.Program is { } program && FolderWalk.IsWithin(program, paths.Folder) && !paths.IsInstalled(program);
        OwnProgram = isOwn ? paths.Program : null;
        Folders.AddRange(paths.Folders);
        AddNamedFiles();
        AddFolder(paths.Folder, OwnBudget, LeftOut);
        AddLinkTargets();

        // A script finds its modules and its settings beside itself.
        foreach (var file in paths.Named.Where(File.Exists))
        {
            AddFolder(Path.GetDirectoryName(file)!, LinkedBudget, leftOut: []);
        }

        foreach (var folder in paths.Folders.Concat(FolderWalk.Upwards(paths.Folder).Skip(1).Take(ProgramPaths.NearParents)))
        {
            AddFolder(folder, NeighbourBudget, leftOut: []);
        }
    }

    /// <summary>The executable that the command starts, if it is to run from the copy.</summary>
    public string? OwnProgram { get; }

    public List<string> Folders { get; } = [];

    public List<string> Files { get; } = [];

    /// <summary>Each link, and where it leads in the end. In the copy it leads to the copy of that.</summary>
    public Dictionary<string, string> Links { get; } = [];

    /// <summary>Python installations and links to the system's files, which the program reads where they are.</summary>
    public List<string> Borrowed { get; } = [];

    /// <summary>What the copy lacks of the program's own folder.</summary>
    public List<string> LeftOut { get; } = [];

    public long Bytes { get; private set; }

    private static bool IsRepository(DirectoryInfo folder) => folder.Name is ".git" or ".hg" or ".svn";

    private static long LengthOf(FileSystemInfo entry) => entry is FileInfo { Exists: true, LinkTarget: null } file ? file.Length : 0;

    private void AddNamedFiles()
    {
        var files = paths.Named.Append(OwnProgram).OfType<string>().Distinct().Where(File.Exists);
        Add(files.Select(path => new FileInfo(path)), OwnBudget with { LargestFile = OwnBudget.Bytes }, leftOut: []);
    }

    private void AddLinkTargets()
    {
        foreach (var target in Links.Values.Distinct().ToList())
        {
            Folders.Add(ProgramPaths.NearestFolder(target));
            if (File.Exists(target))
            {
                Add([new FileInfo(target)], LinkedBudget, LeftOut);
            }
            else
            {
                AddFolder(target, LinkedBudget, LeftOut);
            }
        }
    }

    private static bool IsNotCopied(DirectoryInfo folder) => IsRepository(folder) || FolderWalk.IsPythonInstallation(folder.FullName);

    private void AddFolder(string folder, Budget budget, List<string> leftOut)
    {
        if ((folder == paths.Folder || !FolderWalk.IsRoot(folder)) && entered.Add(folder))
        {
            Add(FolderWalk.Below(folder, IsToBeEntered), budget, leftOut);
        }
    }

    private bool IsToBeEntered(DirectoryInfo folder) =>
        !IsNotCopied(folder) && !paths.BelongsToTheSystem(folder.FullName) && !entered.Contains(folder.FullName);

    private void Add(IEnumerable<FileSystemInfo> entries, Budget budget, List<string> leftOut)
    {
        var found = entries.Where(entry => !seen.Contains(entry.FullName)).Take(budget.Entries + 1).ToList();
        if (found.Count > budget.Entries)
        {
            leftOut.Add($"{found[^1].FullName} and all that lies deeper");
        }

        var bytesLeft = budget.Bytes;
        foreach (var entry in found.Take(budget.Entries).OrderBy(LengthOf))
        {
            // .NET cannot reach a file whose name is not UTF-8.
            if (!entry.Exists || LengthOf(entry) > Math.Min(bytesLeft, budget.LargestFile) || !TryAdd(entry))
            {
                leftOut.Add(entry.FullName);
                continue;
            }

            seen.Add(entry.FullName);
            bytesLeft -= LengthOf(entry);
            Bytes += LengthOf(entry);
        }
    }

    private bool TryAdd(FileSystemInfo entry)
    {
        if (FolderWalk.IsLink(entry))
        {
            return FolderWalk.TargetOf(entry.FullName) is { } target
                && (paths.IsInstalled(target) ? TryBorrow(entry) : Links.TryAdd(entry.FullName, target));
        }

        if (entry is not DirectoryInfo folder)
        {
            Files.Add(entry.FullName);
            return true;
        }

        if (IsNotCopied(folder))
        {
            return IsRepository(folder) || TryBorrow(entry);
        }

        Folders.Add(folder.FullName);
        return true;
    }

    private bool TryBorrow(FileSystemInfo entry)
    {
        if (isGuarded)
        {
            Borrowed.Add(entry.FullName);
        }

        return isGuarded;
    }

    private sealed record Budget(int Entries, long Bytes, long LargestFile);
}
