using LxConformance.Foundation;

namespace LxConformance.Programs.Ports;

/// <summary>
/// A hard-coded name that <see cref="SystemPort"/> cannot give a port. On Linux and macOS, COM3 is a link in the program's folder.
/// An absolute path is one link for all jobs, which leads each through its own folder to its own terminal.
/// </summary>
internal sealed class PortName
{
    /// <summary>The link in each folder of a job that leads to its terminal.</summary>
    public const string OwnLink = ".lxconf-port";

    public const string SharedTarget = $"/proc/self/cwd/{OwnLink}";

    private readonly string name;

    public PortName(string name)
    {
        this.name = name.StartsWith("./", StringComparison.Ordinal) ? name[2..] : name;
        if (this.name is "" or "." or ".." || (!IsShared && this.name.Contains('/', StringComparison.Ordinal)))
        {
            throw new InvalidInputException($"'{Printable.Excerpt(name)}' is not a port's name, such as COM3 or /dev/ttyUSB0");
        }

        if (IsShared && !OperatingSystem.IsLinux())
        {
            throw new InvalidInputException(
                $"only Linux lets lxconf make {Shown}; let the program take its port's name as an argument, and write \"{{port}}\" for it");
        }
    }

    /// <summary>The link that all jobs share; null for a name within the program's folder.</summary>
    public string? SharedLink => IsShared ? name : null;

    /// <summary>The link that each job needs in its folder.</summary>
    public string LinkInFolder => IsShared ? OwnLink : name;

    private bool IsShared => Path.IsPathRooted(name);

    private string Shown => Printable.Escape(name);

    /// <summary>Makes the shared link, unless it is there already. Nothing else of that name is ever replaced.</summary>
    /// <returns>Null, or why this user may not make it and what to do. A Python program can do without it.</returns>
    public string? MakeSharedLink()
    {
        if (!IsShared || new FileInfo(name).LinkTarget == SharedTarget)
        {
            return null;
        }

        try
        {
            File.CreateSymbolicLink(name, SharedTarget);
        }
        catch (Exception error) when (FileErrors.IsFileError(error) && new FileInfo(name).LinkTarget != SharedTarget)
        {
            var exists = Path.Exists(name) || new FileInfo(name).LinkTarget is not null;
            return !exists ? Refusal() : throw new InvalidInputException(
                $"{Shown} exists, and lxconf never replaces a real port or a file; unplug the device, or remove it yourself", error);
        }
        catch (IOException)
        {
            // Another run has just made the same link.
        }

        return null;
    }

    private string Refusal()
    {
        var link = ShellQuoting.ForThisSystem(["sudo", "ln", "-s", SharedTarget, name]);
        var folder = Path.GetDirectoryName(name)!;
        var both = Directory.Exists(folder) ? link : $"{ShellQuoting.ForThisSystem(["sudo", "mkdir", "-p", folder])} && {link}";
        var reason = SystemPort.CanTake(name) ? $", and cannot give the program a /dev of its own, because {Confinement.NoOwnMounts}" : "";
        return $"lxconf may not make {Shown}{reason}. Make it once yourself, and remove it before you plug in a real device:\n  {both}";
    }
}
