using System.Text.RegularExpressions;
using LxConformance.Foundation;

namespace LxConformance.Programs.Files;

/// <summary>A plain copy: the program runs in the mirror itself. No link in it lets the program write to a real file.</summary>
internal sealed class CopiedWorkspace : PrivateWorkspace
{
    // Build tools and libraries stop if they cannot write their caches, and those hold nothing that cannot be made again.
    private static readonly string[] Caches = [".cache", ".dotnet", ".local/share/NuGet", ".npm", ".nuget", "/tmp/.dotnet"];

    private readonly CopyPlan plan;
    private readonly string exchange;
    private readonly bool isGuarded;
    private readonly Dictionary<string, FileStamp> copied = [];
    private int starts;

    /// <param name="paths">The program's places.</param>
    /// <param name="root">A new folder of ours.</param>
    /// <param name="plan">What to copy.</param>
    /// <param name="exchange">The folder of ours that the program and lxconf both use.</param>
    /// <param name="isGuarded">The program is to be refused every write outside the copy.</param>
    public CopiedWorkspace(ProgramPaths paths, string root, CopyPlan plan, string exchange, bool isGuarded)
        : base(paths, root)
    {
        this.plan = plan;
        this.exchange = exchange;
        this.isGuarded = isGuarded;
        Directory.CreateDirectory(Temporary);
        plan.Folders.ForEach(folder => Directory.CreateDirectory(InMirror(folder)));
        plan.Files.ForEach(Copy);
        foreach (var (link, target) in plan.Links)
        {
            Link(link, InMirror(target));
        }

        plan.Borrowed.ForEach(path => Link(path, path));
    }

    public override string Folder => InMirror(Paths.Folder);

    public override IEnumerable<KeyValuePair<string, string>> Variables =>
        isGuarded ? [new("PWD", Folder), new("TMPDIR", Temporary)] : [new("PWD", Folder)];

    public override IEnumerable<string>? WritableFolders =>
        isGuarded ? [Root, exchange, "/dev", "/proc", .. Caches.Select(cache => Path.Combine(FilePattern.Home, cache))] : null;

    protected override bool HasPortLinks => starts > 1;

    protected override IEnumerable<string> InnerFolders =>
        plan.Folders.Where(folder => folder != Paths.Folder && FolderWalk.IsWithin(folder, Paths.Folder)).Distinct();

    private string Temporary => Path.Combine(Root, "tmp");

    public override void Begin(FilePattern? output, bool isExplored) => starts++;

    public override string Adapt(string word, bool isProgram)
    {
        if (isProgram)
        {
            // An interpreter needs the rest of its installation, so one that is not the program's own runs where it is.
            return plan.OwnProgram is { } own ? InMirror(own) : Paths.Program ?? word;
        }

        foreach (var part in ProgramPaths.PartsOf(word).Where(Path.IsPathFullyQualified))
        {
            if (Paths.Resolve(part) is { } real && Paths.Named.Contains(real))
            {
                return word[..^part.Length] + InMirror(real) + (Path.EndsInDirectorySeparator(part) ? part[^1..] : "");
            }
        }

        // A script for a shell has its paths in the middle of a word.
        var folders = string.Join('|', Paths.Folders.Where(folder => !FolderWalk.IsRoot(folder)).Select(Regex.Escape));
        var path = $@"{ProgramPaths.PathStart}({folders})(?=[/\\\s'"";]|$)[^\s'""]*";
        return folders.Length == 0 ? word : Regex.Replace(word, path, Redirect);
    }

    public override void Hide(string realPath)
    {
        copied.Remove(realPath);
        if (new FileInfo(InMirror(realPath)).Exists)
        {
            Vacate(realPath);
        }
    }

    protected override FileStamp? StampAtStart(string realPath) => copied.TryGetValue(realPath, out var stamp) ? stamp : null;

    // ENOSPC, EDQUOT on Linux, and ERROR_DISK_FULL.
    private static bool IsDiskFull(Exception error) => error.HResult is 28 or 122 or unchecked((int)0x8007_0070);

    // What is installed is used where it is. An output always leads into the copy.
    private string Redirect(Match path)
    {
        var isOutput = Paths.Output is { } output && Path.GetDirectoryName(path.Value) == output.Folder;
        var isOurs = FolderWalk.IsWithin(path.Value, Path.GetDirectoryName(Root)!);
        return isOurs || (!isOutput && Paths.IsInstalled(path.Value)) ? path.Value : InMirror(path.Value);
    }

    private void Copy(string file)
    {
        var copy = InMirror(file);
        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(copy)!);

            // A named pipe has no length either, and copying one would wait for ever.
            if (new FileInfo(file).Length == 0)
            {
                File.WriteAllBytes(copy, []);
                File.SetLastWriteTimeUtc(copy, File.GetLastWriteTimeUtc(file));
            }
            else
            {
                File.Copy(file, copy);
            }

            copied[file] = FileStamp.Of(copy)!.Value;
        }
        catch (Exception error) when (FileErrors.IsFileError(error) && !IsDiskFull(error))
        {
            // It has vanished or cannot be read, and so is of no use to the program either.
        }
    }

    private void Link(string realPath, string target)
    {
        try
        {
            if (Vacate(realPath) is { } link)
            {
                FileSystemInfo entry = Directory.Exists(realPath) ? new DirectoryInfo(link) : new FileInfo(link);
                entry.CreateAsSymbolicLink(target);
            }
        }
        catch (Exception error) when (FileErrors.IsFileError(error) && OperatingSystem.IsWindows())
        {
            // Windows lets few users make a link, so the program gets an empty folder in its place, or nothing.
            if (Directory.Exists(realPath))
            {
                MakeFolder(realPath);
            }
        }
    }
}
