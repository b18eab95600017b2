using System.Text;
using LxConformance.Programs.Files;

namespace LxConformance.Conformance.Running;

/// <summary>Looks in a program's files for a call that decodes a port's bytes as text. The sync bytes do not survive that.</summary>
internal static class TextReading
{
    private const int MostBytes = 8 << 20;

    // A .NET assembly holds the names of the methods that it calls as plain text.
    private static readonly string[] Calls = ["ReadExisting", "ReadChar", "setEncoding", "readString"];

    /// <summary>Null when there is no sign of it.</summary>
    public static string? LikelyIn(DecoderCommand command)
    {
        var files = ProgramFile.NamedBy(command).Select(file => Path.Combine(command.Folder, file.Name))
            .SelectMany(path => new[] { path, Path.ChangeExtension(path, ".dll") }).Distinct().Where(File.Exists);
        var found =
            from path in files
            let content = FileEnd.ReadPart(path, 0, MostBytes)
            from call in Calls
            where content.AsSpan().IndexOf(Encoding.ASCII.GetBytes(call)) >= 0
            select $"the bytes are read as text, which changes the sync bytes 255 and 254: {Path.GetFileName(path)} calls {call}";
        return found.FirstOrDefault();
    }
}
