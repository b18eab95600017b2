using System.ComponentModel;
using System.Diagnostics;
using System.Text;
using LxConformance.Foundation;

namespace LxConformance.Programs.Linux;

/// <summary>
/// Gives an ordinary user's lxconf the right to mount, within a user namespace in which it keeps its own user ID. A process with
/// several threads may not enter one, so lxconf has util-linux's unshare start it again, under the same process ID.
/// </summary>
internal static class UserNamespace
{
    private const string Mark = "LXCONF_RESTARTED";

    private static readonly string[] Unshare = ["unshare", "--user", "--map-current-user", "--keep-caps"];

    /// <summary>This process is in a namespace of lxconf's making, where other users' files seem to belong to nobody.</summary>
    public static bool IsEntered { get; private set; }

    /// <summary>Why <see cref="Enter"/> failed; null if it has not.</summary>
    public static string? Refusal { get; private set; }

    /// <summary>To be called before any thread starts. The capabilities would override the permissions of the user's own files.</summary>
    public static void ResumeAfterRestart()
    {
        if (Libc.IsSupported && Environment.GetEnvironmentVariable(Mark) == $"{Environment.ProcessId}")
        {
            IsEntered = true;
            Environment.SetEnvironmentVariable(Mark, null);
            Capabilities.Lower();
        }
    }

    /// <summary>Starts the command line again, so nothing may have been printed or read from a pipe. It returns if it cannot.</summary>
    public static void Enter()
    {
        // In a namespace, root would lose its right to other users' files.
        if (IsEntered || Capabilities.MayMount || Libc.geteuid() == 0)
        {
            return;
        }

        Refusal = TryOut();
        if (Refusal is null)
        {
            RemoveRuntimeSocket();
            Restart();
            Refusal = "unshare could not start lxconf again";
        }
    }

    // Some systems allow the namespace and forbid mounts in it. With --mount, unshare changes a mount.
    private static string? TryOut()
    {
        try
        {
            var start = new ProcessStartInfo(Unshare[0], [.. Unshare[1..], "--mount", "/bin/sh", "-c", ":"]);
            start.RedirectStandardError = true;
            using var trial = Process.Start(start)!;
            var complaint = trial.StandardError.ReadToEnd().Split('\n')[0];
            trial.WaitForExit();
            return trial.ExitCode == 0 ? null : $"this system gives no user namespace ({UbuntuAdvice() ?? complaint})";
        }
        catch (Win32Exception)
        {
            return "unshare, from util-linux, is not installed";
        }
    }

    private static string? UbuntuAdvice()
    {
        const string Setting = "apparmor_restrict_unprivileged_userns", Place = $"/proc/sys/kernel/{Setting}";
        return Libc.MayRead(Place) && File.ReadAllText(Place).Trim() == "1" ? $"kernel.{Setting} is 1" : null;
    }

    // The runtime removes the socket for its diagnostics when it ends, but not when it is replaced.
    private static void RemoveRuntimeSocket()
    {
        var sockets = Directory.Exists(Path.GetTempPath())
            ? Directory.GetFiles(Path.GetTempPath(), $"dotnet-diagnostic-{Environment.ProcessId}-*-socket")
            : [];
        Array.ForEach([.. sockets.Where(socket => FileStatus.Of(socket)?.Owner.User == Libc.geteuid())], File.Delete);
    }

    private static unsafe void Restart()
    {
        // The arguments stay bytes, since one that is not UTF-8 would not survive as text.
        var ownLine = File.ReadAllBytes("/proc/self/cmdline");
        var arguments = ownLine[(Array.IndexOf(ownLine, (byte)0) + 1)..];
        byte[] line = [.. Encoding.UTF8.GetBytes($"{string.Join('\0', Unshare)}\0--\0{Environment.ProcessPath}\0"), .. arguments];
        var starts = Enumerable.Range(0, line.Length).Where(index => index == 0 || line[index - 1] == 0).ToList();
        var words = new byte*[starts.Count + 1];
        _ = Libc.setenv(Mark, $"{Environment.ProcessId}", overwrite: 1);
        fixed (byte* text = line)
        fixed (byte** list = words)
        {
            for (var index = 0; index < starts.Count; index++)
            {
                list[index] = text + starts[index];
            }

            _ = Libc.execvp(text, list);
        }
    }
}
