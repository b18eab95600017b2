using System.Diagnostics;
using System.Text;
using LxConformance.Foundation;
using LxConformance.Programs.Files;
using LxConformance.Programs.Ports;

namespace LxConformance.Programs;

/// <summary>
/// Ends lxconf's programs and removes its temporary folder, however lxconf itself ends. On Unix it is a shell that waits for its stdin
/// to close, which also happens when lxconf is killed. Runs that share a port's link each hold a lock, and the last one out removes it.
/// </summary>
internal sealed class Janitor : IDisposable
{
    /// <summary>The environment variable that marks a program and all that it starts.</summary>
    public const string Variable = "LXCONF_RUN";

    private const string Script = """
        temporary=$1 mark=$2 link=$3 target=$4 lock=$5 running=' ' folder= orderly=
        trap '' INT TERM HUP PIPE
        if [ -n "$link" ]; then
          [ -e "$lock" ] || (umask 022; : > "$lock")
          exec 9< "$lock"
          flock -s 9
          echo ready
        fi
        while read -r news value; do
          case $news in
            started) running="$running$value " ;;
            ended) running="${running%%" $value "*} ${running#*" $value "}" ;;
            folder) folder=$temporary/$value ;;
            orderly) orderly=yes ;;
          esac
        done
        family() { echo "$1"; for child in $(pgrep -P "$1"); do family "$child"; done; }
        marked() { grep -lsz "^$mark" /proc/[0-9]*/environ | cut -d/ -f3; }
        if [ -z "$orderly" ]; then
          doomed=$(for pid in $running $(marked); do family "$pid"; done)
          [ -z "$doomed" ] || { kill -TERM $doomed; sleep 0.2; }
          for sweep in 1 2 3 4 5; do
            [ -z "$doomed" ] || kill -KILL $doomed
            doomed=$(marked)
          done
        fi
        if [ -n "$folder" ]; then
          rm -rf -- "$folder" || { chmod -R u+rwx "$folder"; rm -rf -- "$folder"; }
        fi
        if [ -n "$link" ] && flock -n -x 9 && [ "$(readlink "$link")" = "$target" ]; then
          rm -f -- "$link"
        fi
        """;

    // In a session of its own it outlives a kill of lxconf's whole process group, such as timeout's.
    private const string OwnSession = "/usr/bin/setsid";

    private readonly Process? shell;
    private readonly Lock gate = new();
    private string? folder;

    /// <param name="mark">How the value of <see cref="Variable"/> starts in every process to end.</param>
    /// <param name="link">The shared link to remove, or null.</param>
    public Janitor(string mark, string? link = null)
    {
        if (OperatingSystem.IsWindows())
        {
            WindowsJob.EndProgramsWithThisProcess(true);
            return;
        }

        var lockFile = link is null ? "" : $"/tmp/lxconf{link.Replace('/', '-')}.lock";
        string[] parameters = [Path.GetTempPath(), $"{Variable}={mark}", link ?? "", PortName.SharedTarget, lockFile];
        string[] words = ["/bin/sh", "-c", Script, "lxconf-janitor", .. parameters];
        var start = File.Exists(OwnSession) ? new ProcessStartInfo(OwnSession, words) : new ProcessStartInfo(words[0], words[1..]);
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        start.Environment["PATH"] = $"/usr/bin:/bin:{Environment.GetEnvironmentVariable("PATH")}";

        // It must also outlive a janitor that ends this lxconf.
        start.Environment.Remove(Variable);
        shell = Process.Start(start)!;
        if (link is not null && shell.StandardOutput.ReadLine() is null)
        {
            throw new InvalidInputException(
                $"cannot lock {Printable.Escape(lockFile)}: {Printable.Excerpt(shell.StandardError.ReadToEnd())}");
        }

        // A pipe that nobody reads would fill with its complaints, and stop it.
        shell.StandardError.Close();
    }

    /// <summary>A folder for lxconf's own files, by its real path. It is made when it is first needed.</summary>
    public string Folder
    {
        get
        {
            lock (gate)
            {
                return folder ??= MakeFolder();
            }
        }
    }

    /// <summary>Whether what is still running when it is disposed is to be ended, as after a kill.</summary>
    public bool EndsPrograms { get; set; }

    public void NoteStart(int process) => Tell($"started {process}");

    public void NoteEnd(int process) => Tell($"ended {process}");

    /// <summary>Removes the folder and the link.</summary>
    public void Dispose()
    {
        if (shell is null)
        {
            OwnFiles.Remove(folder);
            WindowsJob.EndProgramsWithThisProcess(EndsPrograms);
            return;
        }

        if (!EndsPrograms)
        {
            Tell("orderly");
        }

        shell.StandardInput.BaseStream.Close();
        shell.WaitForExit();
        shell.Dispose();
    }

    private string MakeFolder()
    {
        try
        {
            var made = Directory.CreateTempSubdirectory(OwnFiles.Prefix);
            Tell($"folder {made.Name}");
            return RealPath.Of(made.FullName);
        }
        catch (Exception error) when (FileErrors.IsFileError(error))
        {
            throw FileErrors.CannotKeep("the decoder's files", error);
        }
    }

    private void Tell(string news)
    {
        lock (gate)
        {
            try
            {
                shell?.StandardInput.BaseStream.Write(Encoding.UTF8.GetBytes(news + "\n"));
            }
            catch (IOException)
            {
                // Someone has killed it. That costs a temporary folder, and must not pass for a closed stdout.
            }
        }
    }
}
