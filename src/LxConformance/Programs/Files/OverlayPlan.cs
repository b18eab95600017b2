using LxConformance.Foundation;
using LxConformance.Programs.Linux;

namespace LxConformance.Programs.Files;

/// <summary>Where a program gets overlays: around every place in which it is likely to write. All else becomes read-only.</summary>
internal sealed class OverlayPlan
{
    private readonly List<string> mountPoints = Mounts.Points();

    public OverlayPlan(ProgramPaths paths, IReadOnlyList<FileSystemInfo> survey)
    {
        string[] usual = [FilePattern.Home, Path.GetTempPath(), "/tmp", "/dev/shm"];
        var links = survey.Where(FolderWalk.IsLink).Select(link => link.FullName);
        var others = usual.Where(Directory.Exists).Append(paths.Program ?? paths.Folder).Concat(paths.Named).Concat(links)
            .Select(FolderWalk.TargetOf).OfType<string>().Where(path => !paths.IsInstalled(path)).Select(ProgramPaths.NearestFolder);
        Places = [.. paths.Folders.Concat(others).Distinct().SelectMany(AroundMounts)];
        Tops = [.. Places.Select(TopOf).Distinct()];
        InnerFolders = [.. survey.OfType<DirectoryInfo>().Where(IsPlain).Select(folder => folder.FullName)];
        Sockets = [.. ListeningSockets().Distinct().Where(socket => Tops.Exists(top => FolderWalk.IsWithin(socket, top)))];
        Obstacle = ObstacleIn(paths, survey);
    }

    /// <summary>The folders in which the program is likely to write.</summary>
    public IReadOnlyList<string> Places { get; }

    /// <summary>The folders that get an overlay. None lies within another.</summary>
    public List<string> Tops { get; }

    public IReadOnlyList<string> InnerFolders { get; }

    /// <summary>A socket cannot be reached through an overlay, so these are mounted again. One is the X server's.</summary>
    public IReadOnlyList<string> Sockets { get; }

    /// <summary>Why overlays will not do for this program; null if they will.</summary>
    public string? Obstacle { get; }

    private static bool IsPlain(DirectoryInfo folder) =>
        folder.Exists && !FolderWalk.IsLink(folder) && !FolderWalk.IsOurs(folder) && !FolderWalk.BelongsToATool(folder);

    private static IEnumerable<string> ListeningSockets()
    {
        // The columns are Num, RefCount, Protocol, Flags, Type, St, Inode and Path.
        const string Table = "/proc/net/unix", Listens = "00010000";
        return
            from line in File.Exists(Table) ? File.ReadAllLines(Table) : []
            let row = line.Split(' ', 8, StringSplitOptions.RemoveEmptyEntries)
            let path = row is [_, _, _, Listens, _, _, _, ['/', ..]] ? FolderWalk.TargetOf(row[^1]) : null
            where path is not null
            select path;
    }

    // A user namespace knows one user and one group, and an overlay cannot make its own copy of a file that has another.
    private static bool IsBeyondTheNamespace(FileSystemInfo entry) =>
        FileStatus.Of(entry.FullName) is { } status && status.Owner != (Libc.geteuid(), Libc.getegid()) && Libc.MayWrite(entry.FullName);

    private string? ObstacleIn(ProgramPaths paths, IReadOnlyList<FileSystemInfo> survey)
    {
        if (new[] { paths.Folder, paths.Output?.Folder }.OfType<string>().FirstOrDefault(HasMountBelow) is { } crowded)
        {
            return $"something is mounted below {crowded}";
        }

        var shared = UserNamespace.IsEntered ? survey.Where(entry => !FolderWalk.IsLink(entry)).FirstOrDefault(IsBeyondTheNamespace) : null;
        return shared is null ? null : $"{shared.FullName} belongs to another user or group";
    }

    private bool HasMountBelow(string folder) => mountPoints.Exists(point => point != folder && FolderWalk.IsWithin(point, folder));

    // An overlay would hide the mounts below it, so such a folder stays read-only, and its own folders stand in for it.
    private IEnumerable<string> AroundMounts(string folder)
    {
        if (!HasMountBelow(folder))
        {
            return [folder];
        }

        var inner = folder == "/" ? [] : FolderWalk.EntriesOf(folder).OfType<DirectoryInfo>().Where(entry => !FolderWalk.IsLink(entry));
        return inner.Select(entry => entry.FullName).Where(path => !mountPoints.Contains(path) && !HasMountBelow(path));
    }

    private string TopOf(string folder) => FolderWalk.Upwards(folder).TakeWhile(above => !HasMountBelow(above)).Last();
}
