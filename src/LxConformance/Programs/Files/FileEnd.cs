using LxConformance.Foundation;

namespace LxConformance.Programs.Files;

/// <summary>A file's length and last bytes at some time.</summary>
internal sealed record FileEnd(long Length, byte[] LastBytes)
{
    private const int Kept = 4096;

    /// <summary>Null when there is no such file.</summary>
    public static FileEnd? Of(string path)
    {
        if (FileStamp.Of(path) is not { Length: var length })
        {
            return null;
        }

        var kept = (int)Math.Min(length, Kept);
        return new(length, ReadPart(path, length - kept, kept));
    }

    /// <summary>As much of a part as can be read. A named pipe has no length, so it is never opened.</summary>
    public static byte[] ReadPart(string path, long start, int length)
    {
        if (length == 0)
        {
            return [];
        }

        try
        {
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
            var part = new byte[length];
            file.Position = start;
            var count = file.ReadAtLeast(part, length, throwOnEndOfStream: false);
            return count == length ? part : part[..count];
        }
        catch (Exception error) when (FileErrors.IsFileError(error))
        {
            // The program has removed it, or on Windows still has it to itself.
            return [];
        }
    }

    /// <summary>The file has these bytes where they were, and more after them.</summary>
    public bool IsStillIn(string path) => FileStamp.Of(path)?.Length > Length
        && ReadPart(path, Length - LastBytes.Length, LastBytes.Length).AsSpan().SequenceEqual(LastBytes);
}
