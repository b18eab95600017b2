using System.IO.Enumeration;

namespace LxConformance.Programs.Files;

/// <summary>An absolute path in which '*' and '?' may stand for a date.</summary>
/// <param name="Folder">The folder above the first wildcard, by its real path.</param>
/// <param name="Rest">The path from there on.</param>
internal sealed record FilePattern(string Folder, string Rest)
{
    public static string Home => Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);

    /// <summary>The one file that it names; null if it has a wildcard.</summary>
    public string? OnlyFile => HasWildcard(Rest) ? null : Path.Combine(Folder, Rest);

    /// <param name="pattern">As the user wrote it.</param>
    /// <param name="from">The folder that a relative one starts from.</param>
    public static FilePattern Parse(string pattern, string from)
    {
        var full = Path.GetFullPath(WithHome(pattern), from);
        var parents = FolderWalk.Upwards(full).Skip(1);
        var folder = parents.FirstOrDefault(above => FolderWalk.IsWithin(from, above) || !HasWildcard(above), full);
        return new(FolderWalk.TargetOf(folder) ?? folder, Path.GetRelativePath(folder, full));
    }

    /// <summary>A pattern is quoted for its wildcards, so no shell has put the home in the place of its ~.</summary>
    public static string WithHome(string pattern) => pattern is ['~', '/' or '\\', ..] ? Path.Join(Home, pattern[2..]) : pattern;

    /// <summary>What it matches now, in the order of the names.</summary>
    public List<string> Matches()
    {
        IEnumerable<string> found = [Folder];
        foreach (var part in Rest.Split(Path.DirectorySeparatorChar))
        {
            found = found.SelectMany(folder => HasWildcard(part) ? Named(part, folder) : [Path.Combine(folder, part)]);
        }

        return [.. found.Where(File.Exists).Order(StringComparer.Ordinal)];
    }

    private static bool HasWildcard(string path) => path.AsSpan().ContainsAny('*', '?');

    private static IEnumerable<string> Named(string name, string folder) => FolderWalk.EntriesOf(folder)
        .Where(entry => FileSystemName.MatchesSimpleExpression(name, entry.Name, ignoreCase: !OperatingSystem.IsLinux()))
        .Select(entry => entry.FullName);
}
