using System.IO.Enumeration;
using LxConformance.Foundation;

namespace LxConformance.Conformance.Running;

/// <summary>
/// The files that a decoder writes in one run: a path, in which '*' and '?' may stand for a date. A user's files of such a name
/// are neither judged nor lost: they are set aside, and put back.
/// </summary>
internal sealed class OutputFiles : IDisposable
{
    private const string SetAsideMark = ".before-lxconf-";
    private const string LockMark = ".lxconf-lock";

    private readonly string pattern;
    private readonly FileStream? claim;
    private readonly List<(string Path, string SetAside)> borrowed = [];

    public OutputFiles(string pattern)
    {
        if (pattern.StartsWith("/dev/", StringComparison.Ordinal) && !pattern.StartsWith("/dev/shm/", StringComparison.Ordinal))
        {
            throw new InvalidInputException($"'{Printable.Escape(pattern)}' is a device; --output-file takes a file that can be replaced");
        }

        this.pattern = pattern;
        try
        {
            claim = Claim(pattern);
            foreach (var path in Matches())
            {
                var setAside = path + SetAsideMark + Path.GetRandomFileName();
                File.Move(path, setAside);
                borrowed.Add((path, setAside));
            }
        }
        catch (Exception error) when (FileErrors.IsFileError(error))
        {
            PutBack();
            throw FileErrors.Cannot("write", pattern, error);
        }
    }

    public static bool HasWildcard(string path) => path.AsSpan().ContainsAny('*', '?');

    /// <summary>The files that there are now, in the order of their names.</summary>
    public List<string> Matches() =>
    [
        .. Expand(pattern).Where(path => File.Exists(path) && !path.Contains(SetAsideMark, StringComparison.Ordinal))
            .Where(path => !path.EndsWith(LockMark, StringComparison.Ordinal)).Order(StringComparer.Ordinal),
    ];

    public void Dispose()
    {
        try
        {
            Matches().ForEach(File.Delete);
        }
        finally
        {
            PutBack();
        }
    }

    private static IEnumerable<string> Expand(string path)
    {
        if (!HasWildcard(path) || Path.GetDirectoryName(path) is not { } parent)
        {
            return [path];
        }

        var name = Path.GetFileName(path);
        return Expand(parent).Where(Directory.Exists).SelectMany(Directory.GetFileSystemEntries)
            .Where(entry => FileSystemName.MatchesSimpleExpression(name, Path.GetFileName(entry), ignoreCase: !OperatingSystem.IsLinux()));
    }

    // Of two runs with one path, the later would take the file that the earlier has put back for its own output, and delete it.
    private static FileStream? Claim(string pattern)
    {
        var fixedPart = pattern.Split('*', '?')[0];
        var lockPath = fixedPart + LockMark;
        try
        {
            return new(lockPath, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, bufferSize: 0, FileOptions.DeleteOnClose);
        }
        catch (DirectoryNotFoundException)
        {
            // The decoder makes the folder, so no file is there to be lost.
            return null;
        }
        catch (IOException error) when (File.Exists(lockPath))
        {
            throw new InvalidInputException($"another lxconf is using '{Printable.Escape(pattern)}'; give each its own --output-file",
                error);
        }
    }

    private void PutBack()
    {
        using (claim)
        {
            borrowed.ForEach(file => File.Move(file.SetAside, file.Path, overwrite: true));
        }
    }
}
