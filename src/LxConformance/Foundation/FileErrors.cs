namespace LxConformance.Foundation;

/// <summary>Turns the system's file errors into messages that name the user's path and the cause.</summary>
internal static class FileErrors
{
    public static bool IsFileError(Exception error) => error is IOException or UnauthorizedAccessException;

    public static InvalidInputException Cannot(string verb, string path, Exception error) =>
        new($"cannot {verb} '{Printable.Escape(path)}': {Cause(path, error)}", error);

    private static string Cause(string path, Exception error) => error switch
    {
        _ when Directory.Exists(path) && error is UnauthorizedAccessException => "it is a folder, or permission is denied",
        FileNotFoundException => "there is no such file",
        DirectoryNotFoundException => "its folder does not exist",
        UnauthorizedAccessException => "permission is denied",
        // The runtime appends the path that it used, which may be a temporary one.
        _ => error.Message.Split(" : '")[0],
    };
}
