using LxConformance.Foundation;
using LxConformance.Links;

namespace LxConformance.Programs.Files;

/// <summary>A workspace whose writes all land in a mirror: a folder of ours, below which each file has its absolute path.</summary>
/// <param name="paths">The program's places.</param>
/// <param name="root">A new folder of ours.</param>
internal abstract class PrivateWorkspace(ProgramPaths paths, string root) : Workspace
{
    // A program may move to a folder below its own before it opens COM3.
    private const int MostFoldersWithThePort = 500;

    private const string PortLink = Ports.PortName.OwnLink;

    public string Root => root;

    public string Mirror { get; } = Path.Combine(root, "files");

    protected ProgramPaths Paths => paths;

    /// <summary>It starts from what an earlier start of the program has left, so the links of a port's name are there already.</summary>
    protected abstract bool HasPortLinks { get; }

    /// <summary>The folders below the working one, by their real paths.</summary>
    protected abstract IEnumerable<string> InnerFolders { get; }

    public override void LinkPort(string name, PseudoTerminal terminal)
    {
        Link(Path.Combine(paths.Folder, PortLink), terminal.Path);
        var folders = HasPortLinks ? [] : InnerFolders.Prepend(paths.Folder).Take(MostFoldersWithThePort);
        foreach (var link in folders.Select(folder => Path.Combine(folder, name)).Except([Path.Combine(paths.Folder, PortLink)]))
        {
            Link(link, Path.Combine(Folder, PortLink));
        }
    }

    public override List<WrittenFile> Written(FilePattern pattern) =>
        Changed((pattern with { Folder = InMirror(pattern.Folder) }).Matches());

    public override List<WrittenFile> AllWritten()
    {
        var own = InMirror(paths.Folder);
        var entries = FolderWalk.Below(Mirror, folder => FolderWalk.IsWithin(own, folder.FullName) || !FolderWalk.BelongsToATool(folder));
        return Changed(entries.Where(entry => entry is FileInfo && !entry.Name.StartsWith('.')).Select(entry => entry.FullName));
    }

    /// <summary>Takes a file out of the program's view. The real one stays.</summary>
    public abstract void Hide(string realPath);

    /// <summary>Where a real path is in the mirror. A drive's letter or a server's name becomes a folder.</summary>
    protected string InMirror(string realPath) => Path.Join(Mirror, OperatingSystem.IsWindows() ? WithoutDrive(realPath) : realPath);

    /// <summary>Makes a folder in the mirror; null if a link on the way leads out of it.</summary>
    protected string? MakeFolder(string realPath) =>
        IsInMirror(InMirror(realPath)) ? Directory.CreateDirectory(InMirror(realPath)).FullName : null;

    /// <summary>Makes room in the mirror for an entry, and returns its path there; null if there can be none.</summary>
    protected string? Vacate(string realPath)
    {
        var isFolder = new DirectoryInfo(InMirror(realPath)) is { Exists: true, LinkTarget: null };
        if (isFolder || MakeFolder(Path.GetDirectoryName(realPath)!) is null)
        {
            return null;
        }

        File.Delete(InMirror(realPath));
        return InMirror(realPath);
    }

    /// <summary>The state in which the program found a file; null if it found none.</summary>
    protected abstract FileStamp? StampAtStart(string realPath);

    private static string WithoutDrive(string path) =>
        path.StartsWith(@"\\", StringComparison.Ordinal) ? $"UNC{path[1..]}" : path.Remove(1, 1);

    private static string WithDrive(string path) =>
        path.StartsWith(@"UNC\", StringComparison.Ordinal) ? $@"\{path[3..]}" : path.Insert(1, ":");

    // The program may have made a link to a real folder. Nothing behind one is ever read as its output, or removed.
    private bool IsInMirror(string path) => FolderWalk.TargetOf(path) is { } target && FolderWalk.IsWithin(target, Mirror);

    private string RealPathOf(string path) => OperatingSystem.IsWindows() ? WithDrive(path[(Mirror.Length + 1)..]) : path[Mirror.Length..];

    private List<WrittenFile> Changed(IEnumerable<string> found) =>
    [
        .. from path in found.Where(IsInMirror).Select(RealPath.Of).Distinct()
           where !OperatingSystem.IsLinux() || FileStatus.Of(path)?.Type == FileType.Regular
           let realPath = RealPathOf(path)
           let atStart = StampAtStart(realPath)
           where FileStamp.Of(path) is { } now && now != atStart
           select new WrittenFile(realPath, path, atStart is null ? null : FileEnd.Of(realPath)),
    ];

    private void Link(string realPath, string target)
    {
        if (Vacate(realPath) is { } link)
        {
            File.CreateSymbolicLink(link, target);
        }
    }
}
