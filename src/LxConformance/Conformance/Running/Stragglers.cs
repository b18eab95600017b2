using System.ComponentModel;
using System.Diagnostics;
using System.Text;
using LxConformance.Conformance.Judging;
using LxConformance.Conformance.Rules;
using LxConformance.Foundation;
using LxConformance.Programs;

namespace LxConformance.Conformance.Running;

/// <summary>
/// Finds what decoders left running, by a mark in the environment that every descendant inherits, even one that detaches.
/// Only Linux shows other processes' environments.
/// </summary>
internal sealed class Stragglers
{
    private const int Sweeps = 10;

    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(100);

    private readonly string run = Guid.NewGuid().ToString("N");

    public static Misbehaviour Breach { get; } = new(ContractRules.Children, "the decoder exited, but left a process running");

    public string MarkFor(string vectorId) => $"{run}:{vectorId}";

    /// <summary>Kills them, and returns the IDs of the vectors that they were started for.</summary>
    public HashSet<string> End()
    {
        // A process that is just on its way out is no straggler.
        var found = Find();
        for (var sweep = 0; sweep < Sweeps && found.Count > 0; sweep++)
        {
            Thread.Sleep(Pause);
            found = Find();
        }

        HashSet<string> vectors = [.. found.Select(straggler => straggler.VectorId)];
        for (var sweep = 0; sweep < Sweeps && found.Count > 0; sweep++)
        {
            found.ForEach(straggler => Kill(straggler.Pid));
            found = Find();
        }

        return vectors;
    }

    private static void Kill(int pid)
    {
        try
        {
            using var process = Process.GetProcessById(pid);
            process.Kill();
        }
        catch (Exception error) when (error is ArgumentException or InvalidOperationException or Win32Exception)
        {
            // It has ended by itself.
        }
    }

    private List<(int Pid, string VectorId)> Find()
    {
        var found = new List<(int, string)>();
        var mark = Encoding.UTF8.GetBytes($"{Janitor.Variable}={MarkFor("")}");
        foreach (var folder in OperatingSystem.IsLinux() ? Directory.EnumerateDirectories("/proc") : [])
        {
            if (!int.TryParse(Path.GetFileName(folder), out var pid) || pid == Environment.ProcessId)
            {
                continue;
            }

            var environment = EnvironmentOf(folder);
            if (environment.IndexOf(mark) is >= 0 and var at)
            {
                found.Add((pid, Encoding.UTF8.GetString(environment[(at + mark.Length)..]).Split('\0')[0]));
            }
        }

        return found;
    }

    private static ReadOnlySpan<byte> EnvironmentOf(string folder)
    {
        try
        {
            // A kernel thread has no executable, and asking for its environment would only throw.
            return new FileInfo(Path.Combine(folder, "exe")) is { Exists: true, LinkTarget: not null }
                ? File.ReadAllBytes(Path.Combine(folder, "environ"))
                : [];
        }
        catch (Exception error) when (FileErrors.IsFileError(error))
        {
            return [];
        }
    }
}
