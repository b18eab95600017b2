using System.Diagnostics;
using System.Text;
using LxConformance.Tests.Links;

namespace LxConformance.Tests.Emulation;

/// <summary>An <c>lxconf emulate</c> process that has said that it is ready.</summary>
internal sealed class RunningEmulator : IDisposable
{
    private readonly StringBuilder log = new();

    public RunningEmulator(params string[] arguments)
    {
        Process = Process.Start(Shell.Describe([.. Shell.LxconfCommand, "emulate", .. arguments]))!;
        Process.ErrorDataReceived += (_, line) =>
        {
            lock (log)
            {
                log.AppendLine(line.Data);
            }
        };
        Process.BeginErrorReadLine();
        AwaitLog("is ready on");
    }

    public Process Process { get; }

    public string Log
    {
        get
        {
            lock (log)
            {
                return log.ToString();
            }
        }
    }

    public void AwaitLog(string text)
    {
        Eventually.True(() => Log.Contains(text, StringComparison.Ordinal) || Process.HasExited);
        if (Process.HasExited)
        {
            Process.WaitForExit();
        }

        Log.Should().Contain(text);
    }

    public int AwaitExit()
    {
        Eventually.True(() => Process.HasExited);
        Process.WaitForExit();
        return Process.ExitCode;
    }

    public void Dispose()
    {
        Process.Kill();
        Process.WaitForExit();
        Process.Dispose();
    }
}
