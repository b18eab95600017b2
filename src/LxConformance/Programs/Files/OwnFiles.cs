using LxConformance.Foundation;

namespace LxConformance.Programs.Files;

/// <summary>The temporary folders of lxconf.</summary>
internal static class OwnFiles
{
    public const string Prefix = "lxconf-jobs-";

    /// <summary>Removes what it can of one, and follows no link. On Unix the <see cref="Janitor"/> removes the rest.</summary>
    public static void Remove(string? folder)
    {
        try
        {
            if (!Directory.Exists(folder))
            {
                return;
            }

            if (OperatingSystem.IsWindows())
            {
                var readOnly = FolderWalk.Below(folder, _ => true).Where(entry => entry.Attributes.HasFlag(FileAttributes.ReadOnly));
                readOnly.Where(entry => entry.LinkTarget is null).ToList().ForEach(entry => entry.Attributes &= ~FileAttributes.ReadOnly);
            }

            Directory.Delete(folder, recursive: true);
        }
        catch (Exception error) when (FileErrors.IsFileError(error))
        {
            // A process still has a file open, or a name is not UTF-8.
        }
    }
}
