using LxConformance.Programs.Linux;

namespace LxConformance.Programs.Files;

/// <summary>Copy-on-write: the program sees every file at its real path, and the mirror is the upper layer of overlays.</summary>
/// <param name="paths">The program's places.</param>
/// <param name="root">A new folder of ours.</param>
/// <param name="plan">Where the overlays go.</param>
/// <param name="exchange">The folder of ours that the program and lxconf both use.</param>
/// <param name="earlier">The workspace of an earlier start, whose files it is to find; null for none.</param>
internal sealed class OverlayWorkspace(ProgramPaths paths, string root, OverlayPlan plan, string exchange, OverlayWorkspace? earlier)
    : PrivateWorkspace(paths, root)
{
    private readonly HashSet<string> hidden = [];

    public override string Folder => Paths.Folder;

    protected override bool HasPortLinks => earlier is not null;

    protected override IEnumerable<string> InnerFolders => plan.InnerFolders;

    /// <summary>A folder above these may belong to root, and the overlay could not make its own copy of that.</summary>
    public override void Begin(FilePattern? output, bool isExplored)
    {
        foreach (var place in plan.Places)
        {
            MakeFolder(place);
        }
    }

    public override void Hide(string realPath)
    {
        hidden.Add(realPath);
        if (new FileInfo(realPath).Exists && Vacate(realPath) is { } entry)
        {
            Mounts.MakeWhiteout(entry);
        }
    }

    /// <summary>Only for a thread in a new mount namespace.</summary>
    public void Mount()
    {
        // Our own folders may be under one of the overlays. Handles also keep commas and colons out of the options.
        using var own = Libc.OpenPlace(Path.GetDirectoryName(Root)!);
        using var shared = Libc.OpenPlace(exchange);
        var covered = plan.Tops.Where((top, index) => TryCover(top, $"work{index}", Libc.PathTo(own))).ToList();
        Mounts.Bind(Libc.PathTo(shared), exchange);
        Mounts.MakeAllReadOnly();
        foreach (var writable in covered.Append(exchange).Append("/proc"))
        {
            Mounts.MakeWritable(writable);
        }
    }

    /// <summary>Removes what the overlays kept for themselves. They leave it with no permissions at all.</summary>
    public void RemoveWorkFolders()
    {
        foreach (var work in Directory.GetDirectories(Root, "work*").Select(folder => Path.Combine(folder, "work")).Where(Directory.Exists))
        {
            if (OperatingSystem.IsLinux())
            {
                File.SetUnixFileMode(work, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
            }

            OwnFiles.Remove(Path.GetDirectoryName(work));
        }
    }

    protected override FileStamp? StampAtStart(string realPath) => hidden.Contains(realPath) ? null : FileStamp.Of(realPath);

    private static void Uncover(string socket, string covered)
    {
        try
        {
            Mounts.Bind(covered, socket);
        }
        catch (IOException)
        {
            // Its server has removed it.
        }
    }

    // One lower folder may not lie within another. Where it would, it is shown through an overlay of its own.
    private string EarlierLayer(string top)
    {
        var layer = earlier!.InMirror(top);
        if (!FolderWalk.IsWithin(layer, top))
        {
            return layer;
        }

        var view = Directory.CreateDirectory(Path.Combine(Root, "earlier")).FullName;
        using var files = Libc.OpenPlace(layer);
        using var empty = Libc.OpenPlace(view);
        Mounts.Overlay(view, [Libc.PathTo(files), Libc.PathTo(empty)], upper: null);
        return view;
    }

    private bool TryCover(string top, string workName, string own)
    {
        string ThroughHandle(string path) => Path.Combine(own, Path.GetRelativePath(Path.GetDirectoryName(Root)!, path));
        try
        {
            using var real = Libc.OpenPlace(top);
            using var upper = Libc.OpenPlace(ThroughHandle(InMirror(top)));
            using var below = earlier is null ? null : Libc.OpenPlace(ThroughHandle(EarlierLayer(top)));
            var work = Directory.CreateDirectory(ThroughHandle(Path.Combine(Root, workName))).FullName;
            string[] lower = below is null ? [Libc.PathTo(real)] : [Libc.PathTo(below), Libc.PathTo(real)];
            Mounts.Overlay(top, lower, (Libc.PathTo(upper), work));
            foreach (var socket in plan.Sockets.Where(socket => FolderWalk.IsWithin(socket, top)))
            {
                Uncover(socket, Path.Combine(Libc.PathTo(real), Path.GetRelativePath(top, socket)));
            }

            return true;
        }
        catch (IOException) when (!FolderWalk.IsWithin(Paths.Folder, top) && !FolderWalk.IsWithin(Paths.Output?.Folder ?? "", top))
        {
            // Some file systems, such as FAT, cannot lie under an overlay. This one stays read-only.
            return false;
        }
    }
}
