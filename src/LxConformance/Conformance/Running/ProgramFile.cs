using System.Security.Cryptography;
using LxConformance.Foundation;

namespace LxConformance.Conformance.Running;

/// <summary>A file that a command names, and its SHA-256, so that a certificate is tied to one version of a program.</summary>
internal sealed record ProgramFile(string Name, string Sha256)
{
    /// <summary>Every word of the command that is a file, or an option's value that is one. Output files are left out.</summary>
    public static List<ProgramFile> NamedBy(DecoderCommand command) =>
    [
        .. from word in command.Words
           from name in new[] { word, word[(word.IndexOf('=', StringComparison.Ordinal) + 1)..] }.Distinct()
           where name != command.OutputFile && !name.Contains('\0', StringComparison.Ordinal)
           let checksum = ChecksumOf(Path.Combine(command.Folder, name))
           where checksum is not null
           select new ProgramFile(name, checksum),
    ];

    private static string? ChecksumOf(string path)
    {
        try
        {
            // Reading a device or a pipe may never end.
            if (!InputFile.HoldsBytes(path))
            {
                return null;
            }

            using var file = File.OpenRead(path);
            return Convert.ToHexStringLower(SHA256.HashData(file));
        }
        catch (Exception error) when (FileErrors.IsFileError(error))
        {
            return null;
        }
    }
}
