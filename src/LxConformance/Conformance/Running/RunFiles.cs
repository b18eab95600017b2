using LxConformance.Conformance.Vectors;
using LxConformance.Foundation;

namespace LxConformance.Conformance.Running;

/// <summary>The files of one run: the vector for {file}, and the one that the decoder writes its records to.</summary>
internal sealed class RunFiles : IDisposable
{
    private static readonly TimeSpan WatchInterval = TimeSpan.FromMilliseconds(50);

    private readonly string? output;
    private readonly BorrowedPath? borrowed;
    private string? scratch;
    private long watchedLength;

    /// <summary>Makes the files, and adds their names to <paramref name="placeholders"/>.</summary>
    public RunFiles(DecoderCommand command, Vector vector, Dictionary<string, string> placeholders)
    {
        try
        {
            var hasOutput = command.Has(DecoderCommand.OutputPlaceholder);
            if (hasOutput || command.Has(DecoderCommand.FilePlaceholder))
            {
                MakeScratch(vector, placeholders);
            }

            if ((command.OutputFile ?? (hasOutput ? DecoderCommand.OutputPlaceholder : null)) is { } named)
            {
                output = Path.GetFullPath(Path.Combine(command.Folder, DecoderCommand.Fill(named, placeholders)));
                var isOurs = scratch is not null && output.StartsWith(scratch, StringComparison.Ordinal);
                borrowed = isOurs ? null : new(output);
            }
        }
        catch
        {
            Dispose();
            throw;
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

        Watch(process);
        try
        {
            return File.Exists(output) ? InputFile.ReadAll(output, process.OutputLimit) : default;
        }
        catch (InvalidInputException) when (OutputLength() > process.OutputLimit)
        {
            process.NoteFlood();
            return default;
        }
    }

    /// <summary>Waits for the decoder to end, holding its file to the same limits of time and size as its stdout.</summary>
    public void WaitFor(DecoderProcess process)
    {
        while (!process.Over.WaitHandle.WaitOne(output is null ? Timeout.InfiniteTimeSpan : WatchInterval))
        {
            Watch(process);
        }

        Watch(process);
    }

    public void Dispose()
    {
        borrowed?.Dispose();
        if (Directory.Exists(scratch))
        {
            Directory.Delete(scratch, recursive: true);
        }
    }

    private void MakeScratch(Vector vector, Dictionary<string, string> placeholders)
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
            throw FileErrors.CannotKeep("the decoder's files", error);
        }
    }

    private long OutputLength() => output is not null && new FileInfo(output) is { Exists: true } file ? file.Length : 0;

    private void Watch(DecoderProcess process)
    {
        var length = OutputLength();
        if (length > process.OutputLimit)
        {
            process.NoteFlood();
        }
        else if (length > watchedLength)
        {
            process.NoteOutput();
        }

        watchedLength = length;
    }
}
