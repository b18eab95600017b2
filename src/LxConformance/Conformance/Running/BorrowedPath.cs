using LxConformance.Foundation;

namespace LxConformance.Conformance.Running;

/// <summary>A path that a decoder writes to for one run. A user's file of that name is neither judged nor lost: it is put back.</summary>
internal sealed class BorrowedPath : IDisposable
{
    private readonly string path;
    private readonly FileStream? claim;
    private readonly string? setAside;

    public BorrowedPath(string path)
    {
        if (path.StartsWith("/dev/", StringComparison.Ordinal) && !path.StartsWith("/dev/shm/", StringComparison.Ordinal))
        {
            throw new InvalidInputException($"'{Printable.Escape(path)}' is a device; --output-file takes a file that can be replaced");
        }

        this.path = path;
        try
        {
            claim = Claim(path);
            if (File.Exists(path))
            {
                setAside = $"{path}.before-lxconf-{Path.GetRandomFileName()}";
                File.Move(path, setAside);
            }
        }
        catch (Exception error) when (FileErrors.IsFileError(error))
        {
            claim?.Dispose();
            throw FileErrors.Cannot("write", path, error);
        }
    }

    public void Dispose()
    {
        using (claim)
        {
            if (setAside is not null)
            {
                File.Move(setAside, path, overwrite: true);
            }
            else if (File.Exists(path))
            {
                File.Delete(path);
            }
        }
    }

    // Of two runs with one path, the later would take the file that the earlier has put back for its own output, and delete it.
    private static FileStream? Claim(string path)
    {
        var lockPath = $"{path}.lxconf-lock";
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
            throw new InvalidInputException($"another lxconf is using '{Printable.Escape(path)}'; give each its own --output-file", error);
        }
    }
}
