namespace LxConformance.Programs.Files;

/// <summary>Enough of a file's state to tell later whether it has been written.</summary>
internal readonly record struct FileStamp(long Length, DateTime Written)
{
    /// <summary>Null when there is no such file.</summary>
    public static FileStamp? Of(string path) =>
        new FileInfo(path) is { Exists: true } file ? new(file.Length, file.LastWriteTimeUtc) : null;
}
