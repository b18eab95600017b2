using System.Globalization;

namespace LxConformance.Benchmarks;

/// <summary>What Linux tells of a process and of the machine.</summary>
internal static class ProcFiles
{
    /// <summary>The load averages over 1, 5 and 15 minutes.</summary>
    public static string Load => string.Join(' ', File.ReadAllText("/proc/loadavg").Split(' ')[..3]);

    /// <summary>A memory figure such as VmRSS; 0 once the process has ended.</summary>
    public static long StatusKb(int process, string key)
    {
        try
        {
            var line = File.ReadLines($"/proc/{process}/status").FirstOrDefault(line => line.StartsWith(key, StringComparison.Ordinal));
            return line is null ? 0 : long.Parse(line.AsSpan((key.Length + 1)..^2), CultureInfo.InvariantCulture);
        }
        catch (IOException)
        {
            return 0;
        }
    }
}
