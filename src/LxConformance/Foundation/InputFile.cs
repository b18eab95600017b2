namespace LxConformance.Foundation;

/// <summary>Opens what a user named as input.</summary>
internal static class InputFile
{
    /// <summary>The path that means standard input or output.</summary>
    public const string StandardStream = "-";

    public static Stream Open(string path)
    {
        if (path.Length == 0)
        {
            throw new InvalidInputException("the input's file name is empty");
        }

        if (Directory.Exists(path))
        {
            throw new InvalidInputException($"cannot read '{Printable.Escape(path)}': it is a folder");
        }

        try
        {
            return path == StandardStream
                ? Console.OpenStandardInput()
                : new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, 1 << 16, FileOptions.SequentialScan);
        }
        catch (Exception error) when (FileErrors.IsFileError(error))
        {
            throw FileErrors.Cannot("read", path, error);
        }
    }

    /// <summary>Whether it is an ordinary file with something in it. A device or a pipe has no length.</summary>
    public static bool HoldsBytes(string path) =>
        path != StandardStream && File.Exists(path) && new FileInfo(RealPath.Of(path)) is { Exists: true, Length: > 0 };

    /// <summary>Reads a file that is small by nature, refusing one that is not before it fills the memory.</summary>
    public static byte[] ReadAll(string path, int mostBytes)
    {
        using var input = Open(path);
        using var whole = new MemoryStream();
        var block = new byte[1 << 16];
        for (int count; (count = input.Read(block)) > 0;)
        {
            whole.Write(block, 0, count);
            if (whole.Length > mostBytes)
            {
                throw new InvalidInputException($"'{Printable.Escape(path)}' is larger than the limit of {mostBytes:N0} bytes");
            }
        }

        return whole.ToArray();
    }
}
