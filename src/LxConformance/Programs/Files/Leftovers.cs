namespace LxConformance.Programs.Files;

/// <summary>Files of the user's that releases 1.0 and 1.1 renamed for a run, and did not get to rename back.</summary>
internal static class Leftovers
{
    private const string Mark = ".before-lxconf-";

    /// <returns>Each file, and the path that it had.</returns>
    public static List<(string Path, string Original)> Find(ProgramPaths paths, IEnumerable<FileSystemInfo> survey) =>
    [
        .. from entry in survey.Concat(paths.Output is { } output ? FolderWalk.EntriesOf(output.Folder) : [])
               .DistinctBy(entry => entry.FullName)
           let at = entry.Name.IndexOf(Mark, StringComparison.Ordinal)
           where at > 0 && entry is FileInfo
           select (entry.FullName, Path.Combine(Path.GetDirectoryName(entry.FullName)!, entry.Name[..at])),
    ];
}
