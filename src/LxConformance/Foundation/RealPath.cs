namespace LxConformance.Foundation;

/// <summary>Tells when two paths name one file.</summary>
internal static class RealPath
{
    private const int MostLinks = 40;

    public static StringComparer Comparer { get; } = OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;

    /// <summary>The absolute path, with the symbolic links in it followed. The file need not exist.</summary>
    public static string Of(string path) => Resolve(Path.GetFullPath(path), MostLinks);

    private static string Resolve(string path, int linksLeft)
    {
        if (Path.GetDirectoryName(path) is not { } parent)
        {
            return path;
        }

        var folder = Resolve(parent, linksLeft);
        var entry = Path.Combine(folder, Path.GetFileName(path));
        if (new FileInfo(entry).LinkTarget is not { } target)
        {
            return entry;
        }

        return linksLeft > 0
            ? Resolve(Path.GetFullPath(target, folder), linksLeft - 1)
            : throw new IOException("its symbolic links form a loop");
    }
}
