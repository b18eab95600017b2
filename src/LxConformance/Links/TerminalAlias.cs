using System.Text.RegularExpressions;
using LxConformance.Foundation;

namespace LxConformance.Links;

/// <summary>The symbolic link that gives a pseudo-terminal a stable name. It never replaces anything of the user's.</summary>
internal static partial class TerminalAlias
{
    /// <summary>
    /// Links <paramref name="path"/> to <paramref name="terminal"/>. A link that a killed run left behind is replaced: its
    /// terminal is gone, or the system has since given that name to a newer one.
    /// </summary>
    public static void Create(string path, string terminal)
    {
        try
        {
            var entry = new FileInfo(path);
            if (entry.LinkTarget is { } target && TerminalName().IsMatch(target))
            {
                if (target != terminal && File.Exists(target) && !IsNewer(target, entry))
                {
                    throw new InvalidInputException(
                        $"'{Printable.Escape(path)}' already leads to the live terminal {target}; "
                        + "stop the program that made it, or choose another path");
                }

                entry.Delete();
            }
            else if (entry.LinkTarget is not null || Path.Exists(path))
            {
                throw new InvalidInputException(
                    $"'{Printable.Escape(path)}' exists and is not a link to a pseudo-terminal; "
                    + "it was left alone, so choose another path");
            }

            File.CreateSymbolicLink(path, terminal);
        }
        catch (Exception error) when (FileErrors.IsFileError(error))
        {
            throw FileErrors.Cannot(
                "make the link", path, error is FileNotFoundException ? new DirectoryNotFoundException() : error);
        }
    }

    /// <summary>Removes the link, unless something else has taken its place.</summary>
    public static void Remove(string path, string terminal)
    {
        try
        {
            if (new FileInfo(path).LinkTarget == terminal)
            {
                File.Delete(path);
            }
        }
        catch (Exception error) when (FileErrors.IsFileError(error))
        {
            // The next run recognises a link that was left behind.
        }
    }

    // On Linux a terminal's ctime is when its master was opened; use does not change it.
    private static bool IsNewer(string terminal, FileInfo link) =>
        OperatingSystem.IsLinux() && FileStatus.Of(terminal)?.Changed > link.LastWriteTimeUtc.AddSeconds(1);

    [GeneratedRegex(@"^/dev/(pts/|ttys)[0-9]+$")]
    private static partial Regex TerminalName();
}
