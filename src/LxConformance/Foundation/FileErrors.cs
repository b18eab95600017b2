namespace LxConformance.Foundation;

/// <summary>Turns the system's file errors into messages that name the user's path and the cause.</summary>
internal static class FileErrors
{
    public static bool IsFileError(Exception error) => error is IOException or UnauthorizedAccessException;

    public static InvalidInputException Cannot(string verb, string path, Exception error) =>
        new($"cannot {verb} {Name(verb, path)}: {Cause(path, error)}", error);

    /// <summary>For files of lxconf's own, whose names mean nothing to the user.</summary>
    public static InvalidInputException CannotKeep(string what, Exception error) =>
        Cannot($"keep {what} in", Path.Combine(Path.GetTempPath(), "lxconf-*"), error);

    private static string Name(string verb, string path) =>
        path != InputFile.StandardStream ? $"'{Printable.Escape(path)}'" : verb == "read" ? "standard input" : "standard output";

    private static string Cause(string path, Exception error) => error switch
    {
        _ when Directory.Exists(path) && error is UnauthorizedAccessException => "it is a folder, or permission is denied",
        FileNotFoundException when Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))) => "there is no such file",
        FileNotFoundException or DirectoryNotFoundException => "its folder does not exist",
        UnauthorizedAccessException => "permission is denied",
        // The runtime appends the path that it used, which may be a temporary one.
        _ => error.Message.Split(" : '")[0],
    };
}
