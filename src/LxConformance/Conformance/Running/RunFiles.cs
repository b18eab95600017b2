using LxConformance.Foundation;
using LxConformance.Programs.Files;

namespace LxConformance.Conformance.Running;

/// <summary>Where one start of a decoder leaves its records: on stdout, on stderr, or in files.</summary>
/// <param name="command">The decoder.</param>
/// <param name="workspace">The place of its output files.</param>
/// <param name="pattern">Those files; null if it prints its records.</param>
internal sealed class RunFiles(DecoderCommand command, Workspace workspace, FilePattern? pattern)
{
    private static readonly TimeSpan WatchInterval = TimeSpan.FromMilliseconds(50);

    private long watchedLength;

    /// <summary>Null if nobody answers its prompts.</summary>
    public Prompts? Prompts { get; set; }

    public List<WrittenFile> Written => pattern is null ? [] : workspace.Written(pattern);

    /// <summary>The output file's name as it was given, when the decoder has written none.</summary>
    public string? Missing => pattern is not null && Written is [] ? Printable.Escape(command.OutputName) : null;

    /// <summary>What the decoder has written so far: to its files if it has any, and else to stdout or stderr.</summary>
    public ReadOnlyMemory<byte> OutputOf(DecoderProcess process)
    {
        if (pattern is null)
        {
            return command.PrintsOnStderr ? process.ErrorOutput : Prompts?.Without(process.Output) ?? process.Output;
        }

        var parts = LengthOf(process) > process.OutputLimit ? [] : Written;
        return parts.ConvertAll(file => file.Read(process.OutputLimit)) switch
        {
            [var only] => only,
            var several => several.SelectMany(bytes => bytes).ToArray(),
        };
    }

    /// <summary>How much that is. It holds the files to the same limits of time and size as stdout.</summary>
    public long LengthOf(DecoderProcess process)
    {
        if (pattern is null)
        {
            return command.PrintsOnStderr ? process.ErrorOutput.Length : process.Output.Length;
        }

        var length = Written.Sum(file => file.Length);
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
        while (!process.Over.WaitHandle.WaitOne(pattern is null ? Timeout.InfiniteTimeSpan : WatchInterval))
        {
            LengthOf(process);
        }

        LengthOf(process);
    }
}
