using System.Text.RegularExpressions;
using LxConformance.Foundation;
using LxConformance.Programs.Linux;

namespace LxConformance.Programs.Ports;

/// <summary>
/// Adds entries to folders of /dev and /sys, within a mount namespace. Each such folder is first covered with one in memory, in which
/// the real entries are mounted again. So nothing real is changed, and all of it stays usable.
/// </summary>
internal sealed partial class OwnFolders
{
    private const string RealDev = "/dev/.real";

    private readonly HashSet<string> owned = [];

    public void MakeFolder(string folder)
    {
        if (owned.Contains(folder))
        {
            return;
        }

        if (Directory.Exists(folder))
        {
            Cover(folder);
        }
        else
        {
            Directory.CreateDirectory(Vacate(folder));
        }

        owned.Add(folder);
    }

    public void Write(string path, string line) => File.WriteAllText(Vacate(path), line + "\n");

    /// <summary>Makes a relative link, as sysfs and udev do.</summary>
    public void Link(string path, string target) =>
        File.CreateSymbolicLink(Vacate(path), Path.GetRelativePath(Path.GetDirectoryName(path)!, target));

    public void Bind(string path, string source) => Attach(source, Vacate(path));

    /// <summary>Takes an entry out of the program's view, and returns its path.</summary>
    public string Vacate(string path)
    {
        MakeFolder(Path.GetDirectoryName(path)!);
        Mounts.Detach(path);
        File.Delete(path);
        return path;
    }

    private static void Cover(string folder)
    {
        using var real = Libc.OpenPlace(folder);
        using var wholeDev = folder == "/dev" ? Mounts.Copy(Directory.Exists(RealDev) ? RealDev : folder) : null;
        var entries = new DirectoryInfo(Libc.PathTo(real)).GetFileSystemInfos("*", new EnumerationOptions { AttributesToSkip = 0 });
        Mounts.Empty(folder);
        if (wholeDev is not null)
        {
            Directory.CreateDirectory(RealDev);
            Mounts.Place(wholeDev, RealDev);
        }

        foreach (var entry in entries)
        {
            var path = Path.Combine(folder, entry.Name);
            if (LinkedDevice().IsMatch(path))
            {
                File.CreateSymbolicLink(path, Path.Combine(RealDev, entry.Name));
            }
            else if (path != RealDev)
            {
                Repeat(entry, path);
            }
        }
    }

    private static void Repeat(FileSystemInfo entry, string path)
    {
        try
        {
            if (entry.LinkTarget is { } target)
            {
                File.CreateSymbolicLink(path, target);
            }
            else
            {
                Attach(entry.FullName, path);
            }
        }
        catch (Exception error) when (FileErrors.IsFileError(error) && !Path.Exists(entry.FullName))
        {
            // A device has just been unplugged.
        }
    }

    private static void Attach(string source, string path)
    {
        if (Directory.Exists(source))
        {
            Directory.CreateDirectory(path);
        }
        else
        {
            File.WriteAllBytes(path, []);
        }

        Mounts.Bind(source, path);
    }

    // The kernel looks for pts beside ptmx, within one mount, so a mount of ptmx alone could make no terminal.
    // The many virtual consoles are links too, since that is quicker.
    [GeneratedRegex("^/dev/(ptmx|tty[0-9]+|vcs[au]?[0-9]*)$")]
    private static partial Regex LinkedDevice();
}
