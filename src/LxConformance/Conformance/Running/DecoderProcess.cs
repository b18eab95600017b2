using System.ComponentModel;
using System.Diagnostics;
using System.IO.Pipes;
using System.Runtime.ExceptionServices;
using System.Text;
using LxConformance.Conformance.Judging;
using LxConformance.Conformance.Rules;
using LxConformance.Foundation;
using LxConformance.Programs;
using LxConformance.Programs.Linux;

namespace LxConformance.Conformance.Running;

/// <summary>One run of a decoder, held to a time and a size of output. Nothing here waits for the thread pool.</summary>
internal sealed class DecoderProcess : IDisposable
{
    private const int StderrKept = 2048;

    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan WatchInterval = TimeSpan.FromMilliseconds(100);

    private readonly Process process;
    private readonly CancellationTokenSource over;
    private readonly CancellationTokenSource abandon = new();
    private readonly CancellationToken interrupted;
    private readonly DecoderClock clock;
    private readonly OutputSink stdout;
    private readonly OutputSink stderr;
    private readonly Task watching;
    private bool isFed;
    private volatile ExceptionDispatchInfo? feedingFailure;
    private volatile bool flooded;
    private volatile Action? attendant;

    public DecoderProcess(Process process, TimeLimit time, int outputLimit, CancellationToken interrupted, bool keepsStderr = false)
    {
        this.process = process;
        this.interrupted = interrupted;
        OutputLimit = outputLimit;
        clock = new DecoderClock(time, TimeProvider.System);
        over = CancellationTokenSource.CreateLinkedTokenSource(interrupted);
        Over = over.Token;
        stdout = new(process.StandardOutput.BaseStream, outputLimit, NoteOutput, NoteFlood, abandon.Token);
        stderr = keepsStderr
            ? new(process.StandardError.BaseStream, outputLimit, NoteOutput, NoteFlood, abandon.Token)
            : new(process.StandardError.BaseStream, StderrKept, received: null, overflowed: null, abandon.Token);
        watching = OwnThread.Start(Watch);
    }

    public int OutputLimit { get; }

    public TimeSpan Elapsed => clock.Elapsed;

    public StdinWait WaitsForStdin => process.StandardInput.BaseStream is PipeStream pipe
        ? StdinWatch.Look(new ProcessFamily(process).Threads, pipe.SafePipeHandle)
        : StdinWait.None;

    /// <summary>Signalled when there is no more point in feeding it: it has exited, run out of time or flooded.</summary>
    public CancellationToken Over { get; }

    public ReadOnlyMemory<byte> Output => stdout.Bytes;

    /// <summary>Its stderr, or only the end of it unless all is kept.</summary>
    public ReadOnlyMemory<byte> ErrorOutput => stderr.Bytes;

    /// <summary>Whether it will flush its output on Ctrl-C.</summary>
    public bool HandlesInterrupt => new ProcessFamily(process).HandlesInterrupt;

    /// <summary>The decoder is still at work, so its time for being silent starts afresh.</summary>
    public void NoteOutput() => clock.NoteOutput();

    public void NoteFlood()
    {
        flooded = true;
        End();
    }

    /// <summary>Signals <see cref="Over"/>.</summary>
    public void End()
    {
        try
        {
            over.Cancel();
        }
        catch (ObjectDisposedException)
        {
            // This was reported after the run had been wound up.
        }
    }

    /// <summary>Has something done several times a second, on another thread, for as long as it runs.</summary>
    public void Attend(Action action) => attendant = action;

    /// <summary>Writes a line to its stdin, which stays open.</summary>
    public void Type(string line)
    {
        try
        {
            process.StandardInput.BaseStream.Write(Encoding.UTF8.GetBytes(line + Environment.NewLine));
            process.StandardInput.BaseStream.Flush();
        }
        catch (IOException)
        {
            // It has closed its stdin, or ended.
        }
    }

    /// <summary>Has <paramref name="write"/> fill the decoder's stdin on another thread, and then closes it.</summary>
    public void Feed(Action<Stream> write)
    {
        var input = process.StandardInput.BaseStream;
        isFed = true;
        OwnThread.Start(() => FillAndClose(input, write));
    }

    /// <summary>Keeps the decoder waiting, at no cost to its time: a busy machine may stretch a short pause many times over.</summary>
    public void Pause(TimeSpan length)
    {
        var start = Stopwatch.GetTimestamp();
        Over.WaitHandle.WaitOne(length);
        clock.Excuse(Stopwatch.GetElapsedTime(start));
    }

    /// <summary>Asks a program that never exits to do so, in the ways that let it flush its output.</summary>
    public void AskToStop()
    {
        var family = new ProcessFamily(process);
        Func<bool>[] requests = [family.Interrupt, family.Terminate];
        foreach (var send in OperatingSystem.IsWindows() ? [.. requests, CloseStdin] : requests)
        {
            if (!family.WaitForExit(Grace / 8) && send())
            {
                family.WaitForExit(Grace / 2);
            }
        }

        family.KillDescendants();
    }

    /// <summary>For a program that runs, and keeps its records to itself, until someone presses Enter.</summary>
    public void PressEnter()
    {
        var family = new ProcessFamily(process);
        Type("");
        family.WaitForExit(Grace / 2);
    }

    /// <summary>Ends the run, and says how the decoder broke the contract, if it did.</summary>
    /// <param name="stoppedOnPurpose">The runner has what it needs, so still running and the exit code are no fault.</param>
    public Misbehaviour? Finish(bool stoppedOnPurpose = false)
    {
        var exited = process.HasExited;
        var elapsed = clock.Elapsed;
        Kill();
        interrupted.ThrowIfCancellationRequested();
        feedingFailure?.Throw();

        // Pipes outlive the decoder only when something that it started has inherited them.
        var pipesClosed = Task.WaitAll([stdout.Ended, stderr.Ended], Grace);
        abandon.Cancel();
        if (flooded)
        {
            return Breach(ContractRules.Size, $"the decoder was stopped after writing more than {OutputLimit:N0} bytes");
        }

        if (stoppedOnPurpose)
        {
            return null;
        }

        if (!exited)
        {
            var message = $"the decoder had not finished after {elapsed.TotalSeconds:0} s, so lxconf stopped it; --timeout gives it longer";
            return Breach(ContractRules.Time, message);
        }

        if (process.ExitCode != 0)
        {
            return Breach(ContractRules.Exit, $"the decoder {Ending(process.ExitCode)}");
        }

        return pipesClosed ? null : Stragglers.Breach;
    }

    /// <summary>The end of its stderr so far, safe to show.</summary>
    public string StderrText()
    {
        var all = stderr.Bytes.Span;
        var tail = all[Math.Max(all.Length - StderrKept, 0)..];
        var text = TextInput.DecodeTail(tail, isCut: tail.Length == StderrKept);
        return Printable.EscapeLines(text.Trim());
    }

    public void Dispose()
    {
        Kill();
        abandon.Cancel();
        End();
        watching.Wait();

        // A write that is still blocked owns the pipe, and closes it when it returns.
        if (!isFed)
        {
            FillAndClose(process.StandardInput.BaseStream, _ => { });
        }

        process.Dispose();
        over.Dispose();
        abandon.Dispose();
    }

    private static string Ending(int code) => code is > 128 and < 160 && !OperatingSystem.IsWindows()
        ? $"was ended by signal {code - 128}{(code == 139 ? " (segmentation fault)" : "")}"
        : $"exited with code {code}";

    // Windows has no signal for a program without a console. Many run until a line comes or stdin ends.
    private bool CloseStdin()
    {
        Feed(_ => { });
        return true;
    }

    private Misbehaviour Breach(Rule rule, string message) => new(rule, message, StderrText());

    private void FillAndClose(Stream input, Action<Stream> write)
    {
        try
        {
            write(input);
        }
        catch (IOException)
        {
            // The decoder stopped reading. Its records and its exit code tell the rest.
        }
        catch (Exception error)
        {
            // A failure of our own must not pass for the decoder's, so Finish throws it.
            feedingFailure = ExceptionDispatchInfo.Capture(error);
        }

        try
        {
            input.Dispose();
        }
        catch (IOException)
        {
            // Windows' stream tries once more to write what the decoder did not take.
        }
    }

    private void Watch()
    {
        try
        {
            var hasExited = false;
            while (!hasExited && !Over.IsCancellationRequested && clock.Left > TimeSpan.Zero)
            {
                hasExited = process.WaitForExit(WatchInterval);
                attendant?.Invoke();
            }
        }
        finally
        {
            End();
        }
    }

    private void Kill()
    {
        try
        {
            if (!process.HasExited)
            {
                new ProcessFamily(process).Kill();
                process.WaitForExit(Grace);
            }
        }
        catch (Exception error) when (error is AggregateException or Win32Exception or InvalidOperationException)
        {
            // Some of the tree had ended already, or is not ours to end.
        }
    }
}
