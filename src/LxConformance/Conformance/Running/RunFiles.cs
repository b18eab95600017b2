using LxConformance.Conformance.Vectors;
using LxConformance.Foundation;

namespace LxConformance.Conformance.Running;

/// <summary>The files of one run: the vector for {file}, and the one that the decoder writes its records to.</summary>
internal sealed class RunFiles : IDisposable
{
    private static readonly TimeSpan WatchInterval = TimeSpan.FromMilliseconds(50);

    private readonly string? named;
    private readonly OutputFiles? output;
    private readonly bool printsOnStderr;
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

            printsOnStderr = command.PrintsOnStderr;
            named = command.OutputFile ?? (hasOutput ? DecoderCommand.OutputPlaceholder : null);
            if (named is not null)
            {
                output = new(Path.GetFullPath(Path.Combine(command.Folder, DecoderCommand.Fill(named, placeholders))));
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

    /// <summary>The output file's name as it was given, when the decoder has written none.</summary>
    public string? Missing => output?.Matches() is [] ? Printable.Escape(named) : null;

    /// <summary>What the decoder has written so far: to its files if it has any, and else to stdout or stderr.</summary>
    public ReadOnlyMemory<byte> OutputOf(DecoderProcess process)
    {
        if (output is null)
        {
            return printsOnStderr ? process.ErrorOutput : process.Output;
        }

        try
        {
            var parts = LengthOf(process) > process.OutputLimit ? [] : output.Matches();
            return parts.ConvertAll(path => InputFile.ReadAll(path, process.OutputLimit)) switch
            {
                [var only] => only,
                var several => several.SelectMany(bytes => bytes).ToArray(),
            };
        }
        catch (InvalidInputException) when (LengthOf(process) > process.OutputLimit)
        {
            return default;
        }
    }

    /// <summary>How much that is. It holds the files to the same limits of time and size as stdout.</summary>
    public long LengthOf(DecoderProcess process)
    {
        if (output is null)
        {
            return OutputOf(process).Length;
        }

        var length = output.Matches().Select(path => new FileInfo(path)).Sum(file => file.Exists ? file.Length : 0);
        if (length > process.OutputLimit)
        {
            process.NoteFlood();
        }
        else if (length > watchedLength)
        {
            process.NoteOutput();
        }

        return watchedLength = length;
    }

    /// <summary>Waits for the decoder to end, and watches its files meanwhile.</summary>
    public void WaitFor(DecoderProcess process)
    {
        while (!process.Over.WaitHandle.WaitOne(output is null ? Timeout.InfiniteTimeSpan : WatchInterval))
        {
            LengthOf(process);
        }

        LengthOf(process);
    }

    public void Dispose()
    {
        output?.Dispose();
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
}
