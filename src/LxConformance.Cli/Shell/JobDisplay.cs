using System.Diagnostics;
using LxConformance.Foundation;
using LxConformance.Recordings;

namespace LxConformance.Cli.Shell;

/// <summary>Shows a long job's progress, and its warnings, on standard error. A short job shows no progress.</summary>
internal sealed class JobDisplay(CancellationToken interrupted) : IDisposable
{
    // A terminal's line is rewritten; a log gets a new one each time, so far fewer.
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(Console.IsErrorRedirected ? 15 : 0.25);

    private long shownAt = Stopwatch.GetTimestamp();
    private int shownLength;

    public Job Job => new(Show, interrupted);

    public void Warn(string source, IEnumerable<string> warnings)
    {
        foreach (var warning in warnings)
        {
            Say($"warning: {source}: {warning}");
        }
    }

    public void Say(string message)
    {
        Dispose();
        Console.Error.WriteLine(Printable.Escape(message));
    }

    /// <summary>Wipes the progress line.</summary>
    public void Dispose()
    {
        if (shownLength > 0)
        {
            Console.Error.Write($"\r{new string(' ', shownLength)}\r");
            shownLength = 0;
        }
    }

    private void Show(string stage, double done)
    {
        if (Stopwatch.GetElapsedTime(shownAt) < Interval)
        {
            return;
        }

        shownAt = Stopwatch.GetTimestamp();
        var line = done > 0 ? $"{stage} {done * 100:0}%" : $"{stage}…";
        Console.Error.Write(Console.IsErrorRedirected ? line + Environment.NewLine : $"\r{line.PadRight(shownLength)}");
        shownLength = Console.IsErrorRedirected ? 0 : Math.Max(shownLength, line.Length);
    }
}
