using LxConformance.Conformance.Vectors;
using LxConformance.Foundation;

namespace LxConformance.Conformance.Running;

/// <summary>The files of one run: the vector for {file}, and the one that the decoder writes its records to.</summary>
internal sealed class RunFiles : IDisposable
{
    private readonly string? scratch;
    private readonly string? output;
    private readonly string? setAside;

    public RunFiles(DecoderCommand command, Vector vector, Dictionary<string, string> placeholders)
    {
        if (command.Has(DecoderCommand.FilePlaceholder) || command.Has(DecoderCommand.OutputPlaceholder))
        {
            try
            {
                scratch = Directory.CreateTempSubdirectory("lxconf-").FullName;
                placeholders[DecoderCommand.FilePlaceholder] = Path.Combine(scratch, "vector" + VectorStore.BytesExtension);
                placeholders[DecoderCommand.OutputPlaceholder] = Path.Combine(scratch, "records");
                File.WriteAllBytes(placeholders[DecoderCommand.FilePlaceholder], vector.Bytes);
            }
            catch (Exception error) when (FileErrors.IsFileError(error))
            {
                Dispose();
                throw FileErrors.CannotKeep("the decoder's files", error);
            }
        }

        var named = command.OutputFile ?? (command.Has(DecoderCommand.OutputPlaceholder) ? DecoderCommand.OutputPlaceholder : null);
        output = named is null ? null : Path.GetFullPath(Path.Combine(command.Folder, DecoderCommand.Fill(named, placeholders)));

        if (output?.StartsWith("/dev/", StringComparison.Ordinal) == true && !output.StartsWith("/dev/shm/", StringComparison.Ordinal))
        {
            throw new InvalidInputException($"'{Printable.Escape(output)}' is a device; --output-file takes a file that can be replaced");
        }

        // The user's file of that name must neither be judged nor lost.
        if (File.Exists(output))
        {
            setAside = $"{output}.before-lxconf-{Path.GetRandomFileName()}";
            File.Move(output, setAside);
        }
    }

    public static bool SharesOneFile(DecoderCommand command) => command.OutputFile is { } file
        && !file.Contains(DecoderCommand.FilePlaceholder, StringComparison.Ordinal)
        && !file.Contains(DecoderCommand.OutputPlaceholder, StringComparison.Ordinal);

    /// <summary>What the decoder has written so far: to its file if it has one, and else to stdout.</summary>
    public ReadOnlyMemory<byte> OutputOf(DecoderProcess process)
    {
        if (output is null)
        {
            return process.Output;
        }

        try
        {
            return File.Exists(output) ? InputFile.ReadAll(output, process.OutputLimit) : default;
        }
        catch (InvalidInputException) when (new FileInfo(output) is { Exists: true } file && file.Length > process.OutputLimit)
        {
            process.NoteFlood();
            return default;
        }
    }

    /// <summary>Waits for the decoder to end, watching that its file does not fill the disk.</summary>
    public void WaitFor(DecoderProcess process)
    {
        while (!process.Over.WaitHandle.WaitOne(output is null ? Timeout.Infinite : 50))
        {
            if (new FileInfo(output!) is { Exists: true } file && file.Length > process.OutputLimit)
            {
                process.NoteFlood();
            }
        }
    }

    public void Dispose()
    {
        if (File.Exists(output))
        {
            File.Delete(output);
        }

        if (setAside is not null)
        {
            File.Move(setAside, output!, overwrite: true);
        }

        if (Directory.Exists(scratch))
        {
            Directory.Delete(scratch, recursive: true);
        }
    }
}
