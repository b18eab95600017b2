using System.Text.RegularExpressions;

namespace LxConformance.Programs.Files;

/// <summary>The places that a program is known to use, by their real paths.</summary>
internal sealed class ProgramPaths
{
    /// <summary>How many folders above its own count as near, for a path such as ../../tools/logger.py.</summary>
    public const int NearParents = 2;

    /// <summary>
    /// A pattern for where a path may start within a word, as in -o/data/log.csv. A copy redirects only such paths, so only they are safe.
    /// </summary>
    public const string PathStart = @"(?<=^|[\s='""<>]|(?:^|\s)-[A-Za-z])";

    private static readonly Environment.SpecialFolder[] WindowsFolders =
        [Environment.SpecialFolder.Windows, Environment.SpecialFolder.ProgramFiles, Environment.SpecialFolder.ProgramFilesX86];

    private static readonly string[] SystemFolders = OperatingSystem.IsWindows()
        ? [.. WindowsFolders.Select(Environment.GetFolderPath).Where(folder => folder.Length > 0)]
        : ["/bin", "/dev", "/etc", "/lib", "/lib64", "/nix", "/proc", "/sbin", "/snap", "/sys", "/usr", "/Library", "/System"];

    private readonly IReadOnlyList<string> arguments;

    /// <param name="folder">Its working folder; empty for the current one.</param>
    /// <param name="words">Its command, and then the answers to its prompts.</param>
    /// <param name="output">Its output file, as the user wrote it.</param>
    public ProgramPaths(string folder, IReadOnlyList<string> words, string? output)
    {
        var full = Path.TrimEndingDirectorySeparator(Path.GetFullPath(Path.Combine(folder, ".")));
        Folder = FolderWalk.TargetOf(full) ?? full;
        arguments = [.. words.Skip(1)];
        Program = Path.GetFileName(words[0]) == words[0] ? null : Resolve(words[0]) ?? Path.GetFullPath(words[0], Folder);
        OutputAsWritten = output is null ? null : FilePattern.WithHome(output);
        Output = output is null ? null : FilePattern.Parse(output, Folder);
        Named = [.. arguments.SelectMany(PartsOf).Select(Resolve).OfType<string>().Where(path => !IsInstalled(path)).Distinct()];
    }

    public string Folder { get; }

    /// <summary>Null for one that is found on the PATH.</summary>
    public string? Program { get; }

    /// <summary>With the home in the place of a leading ~.</summary>
    public string? OutputAsWritten { get; }

    public FilePattern? Output { get; }

    /// <summary>The files and folders that its arguments name, also files that are not there yet.</summary>
    public IReadOnlyList<string> Named { get; }

    /// <summary>Its working folder, that of its output, and those that its arguments name or lie in.</summary>
    public IEnumerable<string> Folders => Named.Prepend(Output?.Folder ?? Folder).Prepend(Folder).Select(NearestFolder).Distinct();

    /// <summary>It gets the absolute path of its output, or of that file's folder, from its arguments.</summary>
    public bool IsToldItsOutput
    {
        get
        {
            var escaped = Regex.Escape(Path.Combine(Output!.Folder, Output.Rest));
            var pattern = escaped.Replace(@"\*", ".*", StringComparison.Ordinal).Replace(@"\?", ".", StringComparison.Ordinal);
            var file = new Regex(PathStart + pattern);
            var paths = arguments.SelectMany(PartsOf).Where(Path.IsPathFullyQualified).Select(Resolve).OfType<string>();
            return arguments.Any(file.IsMatch) || paths.Any(path => path == Output.Folder || file.IsMatch(path));
        }
    }

    public static string NearestFolder(string path) => FolderWalk.Upwards(path).FirstOrDefault(Directory.Exists, path);

    /// <summary>A word, and the value in one such as --out=FILE.</summary>
    public static IEnumerable<string> PartsOf(string word) =>
        new[] { word, word[(word.IndexOf('=', StringComparison.Ordinal) + 1)..] }.Distinct()
            .Where(part => part.Length is > 0 and < 4096 && !part.AsSpan().ContainsAny('\0', '\n'));

    /// <summary>The real path of a file that exists or could be made; null for a word that is no such path.</summary>
    public string? Resolve(string word)
    {
        var path = Path.TrimEndingDirectorySeparator(Path.GetFullPath(word, Folder));
        if (Path.GetDirectoryName(path) is not { } parent)
        {
            return null;
        }

        // An option of Windows, such as /v, would be a new file in the root.
        var isPath = Path.Exists(path) || (Directory.Exists(parent) && !FolderWalk.IsRoot(parent));
        return isPath ? Path.Combine(FolderWalk.TargetOf(parent) ?? parent, Path.GetFileName(path)) : null;
    }

    /// <summary>It is a part of the system or of an installed Python, and none of the user's data.</summary>
    public bool IsInstalled(string path)
    {
        var notAboveOurs = FolderWalk.Upwards(path).TakeWhile(above => !FolderWalk.IsWithin(Folder, above));
        return BelongsToTheSystem(path) || notAboveOurs.Any(FolderWalk.IsPythonInstallation);
    }

    public bool BelongsToTheSystem(string path)
    {
        var system = SystemFolders.FirstOrDefault(folder => FolderWalk.IsWithin(path, folder));

        // A container may have the program's own folder in /usr/src.
        var isOwn = system is not null && FolderWalk.IsWithin(Folder, system) && FolderWalk.IsWithin(path, Folder);
        return system is not null && !isOwn && !FolderWalk.IsWithin(path, "/dev/shm");
    }

    /// <summary>A file's path as the user would write it: from the working folder or a link in it, unless it is far from both.</summary>
    public string NameOf(string realPath, IEnumerable<FileSystemInfo> survey)
    {
        var throughLinks =
            from link in FolderWalk.IsWithin(realPath, Folder) ? [] : survey.Where(FolderWalk.IsLink)
            let target = FolderWalk.TargetOf(link.FullName)
            where link is DirectoryInfo && target is not null && FolderWalk.IsWithin(realPath, target)
            select Path.Join(link.FullName, Path.GetRelativePath(target, realPath));
        var path = throughLinks.FirstOrDefault(realPath);
        var near = FolderWalk.Upwards(Folder).Take(NearParents + 1).Where(above => above == Folder || !FolderWalk.IsRoot(above));
        if (near.Any(above => FolderWalk.IsWithin(path, above)))
        {
            return From(Folder, path);
        }

        var isAtHome = FilePattern.Home.Length > 1 && FolderWalk.IsWithin(path, FilePattern.Home);
        return isAtHome ? $"~/{From(FilePattern.Home, path)}" : path;

        static string From(string folder, string path) => Path.GetRelativePath(folder, path).Replace(Path.DirectorySeparatorChar, '/');
    }
}
