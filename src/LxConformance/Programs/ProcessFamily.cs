using System.Diagnostics;
using LxConformance.Foundation;

namespace LxConformance.Programs;

/// <summary>
/// A process and all that it has started, as they are at one moment. The program that matters is often behind a launcher, such as a
/// script, make or npm. Only Linux shows the others, so elsewhere it is the one process.
/// </summary>
internal sealed class ProcessFamily
{
    private static readonly bool SeesChildren = OperatingSystem.IsLinux() && File.Exists("/proc/thread-self/children");

    private readonly Process root;
    private readonly List<int> descendants;

    public ProcessFamily(Process root)
    {
        this.root = root;
        descendants = [.. DescendantsOf(root.Id)];
    }

    /// <summary>Whether a process at the end of the line has a handler for Ctrl-C. Only Linux can say that none has.</summary>
    public bool HandlesInterrupt => descendants.Prepend(root.Id).Where(id => !ChildrenOf(id).Any()).Any(CatchesInterrupt);

    /// <summary>The folders in /proc of every thread of them all.</summary>
    public IEnumerable<string> Threads => descendants.Prepend(root.Id).SelectMany(ThreadsOf);

    /// <summary>Signals them all, as Ctrl-C at a terminal does.</summary>
    /// <returns>Whether any got the signal.</returns>
    public bool Interrupt() => Signal(ProcessSignals.SigInt) | (!root.HasExited && ProcessSignals.Interrupt(root));

    public bool Terminate() => Signal(ProcessSignals.SigTerm) | (!root.HasExited && ProcessSignals.Terminate(root));

    /// <summary>.NET's own way to kill a tree reads the status of every process, which took a tenth of a run through a port.</summary>
    public void Kill()
    {
        root.Kill(entireProcessTree: !SeesChildren);
        KillDescendants();
    }

    /// <summary>Kills those that the root's end may have left without a parent.</summary>
    public void KillDescendants() => Signal(ProcessSignals.SigKill);

    public bool WaitForExit(TimeSpan longest)
    {
        var waited = Stopwatch.StartNew();
        var hasEnded = root.WaitForExit(longest);
        while (descendants.Exists(IsRunning) && waited.Elapsed < longest)
        {
            Thread.Sleep(5);
        }

        return hasEnded && !descendants.Exists(IsRunning);
    }

    private static IEnumerable<int> DescendantsOf(int process) =>
        ChildrenOf(process).SelectMany(child => DescendantsOf(child).Prepend(child));

    private static IEnumerable<int> ChildrenOf(int process) => ThreadsOf(process)
        .SelectMany(thread => Read($"{thread}/children").Split(' ', StringSplitOptions.RemoveEmptyEntries)).Select(int.Parse);

    private static string[] ThreadsOf(int process)
    {
        try
        {
            return OperatingSystem.IsLinux() ? Directory.GetDirectories($"/proc/{process}/task") : [];
        }
        catch (Exception error) when (FileErrors.IsFileError(error))
        {
            return [];
        }
    }

    private static bool IsRunning(int process) => Status(process, "State") is [not ('Z' or 'X'), ..];

    private static bool CatchesInterrupt(int process) =>
        Status(process, "SigCgt") is not { } caught || (Convert.ToUInt64(caught, 16) >> (ProcessSignals.SigInt - 1) & 1) != 0;

    private static string? Status(int process, string key) => Read($"/proc/{process}/status").Split('\n')
        .FirstOrDefault(line => line.StartsWith($"{key}:", StringComparison.Ordinal))?[(key.Length + 1)..].Trim();

    // A process may end at any moment.
    private static string Read(string path)
    {
        try
        {
            return OperatingSystem.IsLinux() ? File.ReadAllText(path) : "";
        }
        catch (Exception error) when (FileErrors.IsFileError(error))
        {
            return "";
        }
    }

    private bool Signal(int signal)
    {
        descendants.RemoveAll(id => !IsRunning(id));
        descendants.ForEach(id => ProcessSignals.Send(id, signal));
        return descendants.Count > 0;
    }
}
