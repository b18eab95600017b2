using System.Diagnostics;
using System.IO.Pipes;
using LxConformance.Conformance.Rules;
using LxConformance.Conformance.Vectors;
using LxConformance.Links;
using Microsoft.Win32.SafeHandles;

namespace LxConformance.Conformance.Running;

/// <summary>Feeds a program through its standard input, or through {file}, and waits for it to end.</summary>
internal sealed class StdinAdapter(Target target, DecoderCommand command) : ProgramAdapter(target, command)
{
    // A program that waits for more than a chunk before it reads is not wrong; it only loses the boundaries.
    private static readonly TimeSpan ReadPatience = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan BlindStartUp = TimeSpan.FromMilliseconds(500);
    private static readonly TimeSpan BlindPause = TimeSpan.FromMilliseconds(2);

    protected override Transcript Attempt(Vector vector, CancellationToken cancel)
    {
        using var launch = Launcher.Start(vector, PlaceholdersFor(vector), vector.Bytes.Length, cancel);
        var process = launch.Process;
        var chunks = Command.Has(DecoderCommand.FilePlaceholder) ? [] : vector.Chunks();
        launch.Input.ToList().ForEach(process.Type);
        process.Feed(input => Write(chunks, input, process));
        launch.Files.WaitFor(process);
        var misbehaviour = process.Finish();
        var isRefusal = vector.MayRefuse && misbehaviour?.Rule == ContractRules.Exit;
        return launch.Transcript(vector, isRefusal ? null : misbehaviour) with { Stderr = process.StderrText() };
    }

    private void Write(IEnumerable<ReadOnlyMemory<byte>> chunks, Stream input, DecoderProcess process)
    {
        var keepsBoundaries = true;
        foreach (var (index, chunk) in chunks.Index())
        {
            if (keepsBoundaries && index > 0)
            {
                keepsBoundaries = WaitUntilRead(input, process, isFirst: index == 1);
            }

            if (process.Over.IsCancellationRequested)
            {
                return;
            }

            input.Write(chunk.Span);
            input.Flush();
        }
    }

    // The pipe is empty once the decoder's read has returned, so that read ended exactly at the boundary.
    private bool WaitUntilRead(Stream input, DecoderProcess process, bool isFirst)
    {
        if (!OperatingSystem.IsLinux() || input is not PipeStream pipe)
        {
            process.Pause(isFirst ? BlindStartUp : BlindPause);
            return true;
        }

        using var handle = new SafeFileHandle(pipe.SafePipeHandle.DangerousGetHandle(), ownsHandle: false);
        var start = Stopwatch.GetTimestamp();
        var patience = isFirst ? Command.Timeout / 2 : ReadPatience;
        for (var spinner = default(SpinWait); Posix.Unread(handle) > 0; spinner.SpinOnce(sleep1Threshold: 60))
        {
            if (process.Over.IsCancellationRequested || Stopwatch.GetElapsedTime(start) > patience)
            {
                return false;
            }
        }

        return true;
    }
}
