using LxConformance.Foundation;

namespace LxConformance.Programs.Files;

/// <summary>Looks through users' folders, in which anything may be unreadable or may vanish.</summary>
internal static class FolderWalk
{
    private const int MostSurveyed = 10_000;

    private static readonly StringComparison PathComparison =
        OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase;

    /// <summary>What a folder holds, the nearest first. It enters no link.</summary>
    public static IEnumerable<FileSystemInfo> Below(string folder, Predicate<DirectoryInfo> enters)
    {
        var waiting = new Queue<string>([folder]);
        while (waiting.TryDequeue(out var next))
        {
            foreach (var entry in EntriesOf(next))
            {
                yield return entry;
                if (entry is DirectoryInfo inner && !IsLink(inner) && !IsOurs(inner) && enters(inner))
                {
                    waiting.Enqueue(inner.FullName);
                }
            }
        }
    }

    /// <summary>The nearer part of a program's folder, without the folders of tools.</summary>
    public static List<FileSystemInfo> Survey(string folder) => [.. Below(folder, inner => !BelongsToATool(inner)).Take(MostSurveyed)];

    /// <summary>Folders first, and each kind by name.</summary>
    public static FileSystemInfo[] EntriesOf(string folder)
    {
        try
        {
            var entries = new DirectoryInfo(folder).GetFileSystemInfos("*", new EnumerationOptions { AttributesToSkip = 0 });
            return [.. entries.OrderBy(entry => entry is FileInfo).ThenBy(entry => entry.Name, StringComparer.Ordinal)];
        }
        catch (Exception error) when (FileErrors.IsFileError(error))
        {
            return [];
        }
    }

    public static bool IsLink(FileSystemInfo entry) => entry.LinkTarget is not null;

    public static bool IsOurs(DirectoryInfo folder) => folder.Name.StartsWith(OwnFiles.Prefix, StringComparison.Ordinal);

    public static bool BelongsToATool(DirectoryInfo folder) =>
        folder.Name is ['.', ..] or "node_modules" or "__pycache__" || IsPythonInstallation(folder.FullName);

    public static bool IsPythonInstallation(string folder) =>
        File.Exists(Path.Combine(folder, "pyvenv.cfg")) || Directory.Exists(Path.Combine(folder, "conda-meta"));

    /// <summary>Whether a path is that folder, or lies below it.</summary>
    public static bool IsWithin(string path, string folder) => path.Equals(folder, PathComparison)
        || path.StartsWith(Path.EndsInDirectorySeparator(folder) ? folder : folder + Path.DirectorySeparatorChar, PathComparison);

    public static bool IsRoot(string folder) => Path.GetDirectoryName(folder) is null;

    /// <summary>A path, and then each folder above it.</summary>
    public static IEnumerable<string> Upwards(string path)
    {
        for (var next = path; next is not null; next = Path.GetDirectoryName(next))
        {
            yield return next;
        }
    }

    /// <summary>Where a link leads in the end; null for one that loops.</summary>
    public static string? TargetOf(string link)
    {
        try
        {
            return Path.TrimEndingDirectorySeparator(RealPath.Of(link));
        }
        catch (Exception error) when (FileErrors.IsFileError(error))
        {
            return null;
        }
    }
}
