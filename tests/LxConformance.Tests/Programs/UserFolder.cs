using System.Diagnostics;
using System.Security.Cryptography;
using LxConformance.Programs;

namespace LxConformance.Tests.Programs;

/// <summary>What a system lets an ordinary user do.</summary>
public enum Machine
{
    WithNamespaces,

    /// <summary>As in a container, or on Ubuntu 24.04. Seccomp and Landlock remain.</summary>
    WithoutNamespaces,

    /// <summary>As on Windows and macOS.</summary>
    WithNothing,
}

/// <summary>An ordinary user's home, with a program's folder in it, in which lxconf runs as that user.</summary>
internal sealed class UserFolder : IDisposable
{
    public const string Python = Repository.SystemPython;

    // Any ID will do that has no rights of its own.
    private const string UserId = "54321";

    private readonly string root = Directory.CreateTempSubdirectory("lxconf-test-").FullName;
    private readonly Machine machine;

    /// <param name="machine">The system.</param>
    /// <param name="cases">A folder of the reference material's failing cases to start with.</param>
    public UserFolder(Machine machine, string? cases = null)
    {
        this.machine = machine;
        Directory.CreateDirectory(Work);
        Directory.CreateDirectory(Temporary);
        foreach (var file in cases is null ? [] : Directory.GetFiles(Repository.Shared($"failing/{cases}")))
        {
            File.WriteAllBytes(this[Path.GetFileName(file)], File.ReadAllBytes(file));
        }
    }

    public string Home => Path.Combine(root, "home");

    /// <summary>The program's folder.</summary>
    public string Work => Path.Combine(Home, "연구", "my logger");

    /// <summary>Where lxconf keeps its temporary files.</summary>
    public string Temporary => Path.Combine(root, "temporary");

    /// <summary>The command lines of the processes that have been started for this user and still run.</summary>
    public List<string> Processes =>
    [
        .. from process in Directory.GetDirectories("/proc")
           where TryRead($"{process}/environ").Contains($"HOME={Home}\0", StringComparison.Ordinal)
           select TryRead($"{process}/cmdline"),
    ];

    public string this[string name] => Path.GetFullPath(name, Work);

    /// <summary>How many of those processes are this program.</summary>
    public int Running(string program) => Processes.Count(line => line.StartsWith(program, StringComparison.Ordinal));

    public string Write(string name, string text) => Write(name, System.Text.Encoding.UTF8.GetBytes(text));

    public string Write(string name, byte[] bytes)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(this[name])!);
        File.WriteAllBytes(this[name], bytes);
        return this[name];
    }

    /// <summary>Runs a line of bash in the program's folder, with the rights of the tests.</summary>
    public string Bash(string line)
    {
        var start = Shell.Describe("bash", "-c", line);
        start.WorkingDirectory = Work;
        return Shell.Run(start).ShouldExit(0).Output;
    }

    /// <summary>Each entry of the home with its type, permissions, link, time and checksum, but for the project file.</summary>
    public string[] State()
    {
        var lines = Bash($"""
            cd '{Home}'
            find . ! -name lxconf.yaml \( -type d -printf '%p %m\0' -o -printf '%p %y %m %l %T@\0' \) | sort -z | base64 -w0; echo
            find . ! -name lxconf.yaml -type f -print0 | sort -z | xargs -0r sha256sum -z | base64 -w0
            """);
        return [.. lines.Split('\n').SelectMany(line => System.Text.Encoding.Latin1.GetString(Convert.FromBase64String(line)).Split('\0'))];
    }

    public ProcessStartInfo Describe(params string[] arguments)
    {
        string[] asUser = [];
        if (Environment.IsPrivilegedProcess)
        {
            Shell.Run("chown", "-hR", $"{UserId}:{UserId}", root);
            asUser = ["setpriv", "--reuid", UserId, "--regid", UserId, "--clear-groups"];
        }

        // The one user namespace that the limit allows is the one in which lxconf runs.
        const string UseUpNamespaces = """
            echo 1 > /proc/sys/user/max_user_namespaces && exec unshare --user --map-user=$0 --map-group=$0 -- "$@"
            """;
        string[] limited = machine == Machine.WithoutNamespaces ? ["unshare", "--map-root-user", "sh", "-c", UseUpNamespaces, UserId] : [];
        var start = Shell.Describe([.. asUser, .. limited, .. SharedPrograms.Lxconf, .. arguments]);
        start.WorkingDirectory = Work;
        start.Environment["HOME"] = Home;
        start.Environment["TMPDIR"] = Temporary;
        start.Environment["PATH"] = string.Join(':', "/usr/bin", "/bin", start.Environment["PATH"]);
        start.Environment["DOTNET_EnableDiagnostics"] = "0";
        start.Environment["PYTHONDONTWRITEBYTECODE"] = "1";
        start.Environment[Confinement.Switch] = machine == Machine.WithNothing ? "1" : null;
        return start;
    }

    public Outcome Lxconf(params string[] arguments) => Shell.Run(Describe(arguments));

    /// <summary>Bytes that stand for a recording which cannot be made again.</summary>
    public static byte[] Recording(int length = 1000) => RandomNumberGenerator.GetBytes(length);

    // .NET cannot remove a file whose name is not UTF-8.
    public void Dispose() => Shell.Run("sh", "-c", "chmod -R u+rwx \"$0\"; rm -rf \"$0\"", root).ShouldExit(0);

    private static string TryRead(string path)
    {
        try
        {
            return File.ReadAllText(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return "";
        }
    }
}
