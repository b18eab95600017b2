using System.Diagnostics;
using LxConformance.Foundation;

namespace LxConformance.Conformance.Running;

/// <summary>
/// A shell that outlives lxconf just long enough to clear up. It waits for its stdin to close, which also happens when lxconf is
/// killed. Runs that share a port's link each hold a lock on it, and the last one out removes it.
/// </summary>
internal sealed class Janitor : IDisposable
{
    private const string Script = """
        folder=$1 mark=$2 link=$3 target=$4 lock=$5
        trap '' INT TERM HUP PIPE
        if [ -n "$link" ]; then
          [ -e "$lock" ] || (umask 022; : > "$lock")
          exec 9< "$lock"
          flock -s 9
        fi
        echo ready
        read -r _
        for found in $(grep -lsz "^$mark" /proc/[0-9]*/environ); do
          pid=${found#/proc/}
          kill -KILL "${pid%/environ}"
        done
        rm -rf -- "$folder"
        if [ -n "$link" ] && flock -n -x 9 && [ "$(readlink "$link")" = "$target" ]; then
          rm -f -- "$link"
        fi
        """;

    private readonly Process shell;

    /// <param name="folder">The folder to remove.</param>
    /// <param name="mark">How the environment entry of every process to end starts.</param>
    /// <param name="link">The shared link to remove, or null.</param>
    public Janitor(string folder, string mark, string? link)
    {
        var lockFile = link is null ? "" : $"/tmp/lxconf{link.Replace('/', '-')}.lock";
        var start =
            new ProcessStartInfo("/bin/sh", ["-c", Script, "lxconf-janitor", folder, mark, link ?? "", PortName.SharedTarget, lockFile])
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            };
        shell = Process.Start(start)!;
        if (shell.StandardOutput.ReadLine() is null)
        {
            throw new InvalidInputException(
                $"cannot lock {Printable.Escape(lockFile)}: {Printable.Excerpt(shell.StandardError.ReadToEnd())}");
        }
    }

    public void Dispose()
    {
        shell.StandardInput.Close();
        shell.WaitForExit();
        shell.Dispose();
    }
}
