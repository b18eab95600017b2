using LxConformance.Foundation;

namespace LxConformance.Conformance.Running;

/// <summary>
/// The name that a program has hard-coded for its port. On Linux and macOS, COM3 is a file in the program's own folder. A name such
/// as /dev/ttyUSB0 is one link for all jobs, which leads each through its own folder to its own terminal.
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

    private bool IsShared => Path.IsPathRooted(name);

    private string Shown => Printable.Escape(name);

    /// <summary>Makes the shared link, unless it is there already. Nothing else of that name is ever replaced.</summary>
    public void MakeSharedLink()
    {
        if (!IsShared || new FileInfo(name).LinkTarget == SharedTarget)
        {
            return;
        }

        try
        {
            File.CreateSymbolicLink(name, SharedTarget);
        }
        catch (Exception error) when (FileErrors.IsFileError(error) && new FileInfo(name).LinkTarget != SharedTarget)
        {
            throw new InvalidInputException(Refusal(), error);
        }
        catch (IOException)
        {
            // Another run has just made the same link.
        }
    }

    /// <summary>Gives the name to every folder of a job's copy, since a program may move to its own before it opens the port.</summary>
    public void AddTo(FolderCopy copy)
    {
        var terminal = Path.Combine(copy.Path, OwnLink);
        foreach (var link in copy.Folders.Select(folder => Path.Combine(folder, IsShared ? OwnLink : name)).Where(link => link != terminal))
        {
            File.Delete(link);
            File.CreateSymbolicLink(link, terminal);
        }
    }

    public static void Connect(string folder, string terminal)
    {
        var link = Path.Combine(folder, OwnLink);
        File.Delete(link);
        File.CreateSymbolicLink(link, terminal);
    }

    private string Refusal()
    {
        if (Path.Exists(name) || new FileInfo(name).LinkTarget is not null)
        {
            return $"{Shown} exists, and lxconf never replaces a real port or a file; unplug the device, or remove it yourself";
        }

        var link = DecoderCommand.Quote(["sudo", "ln", "-s", SharedTarget, name]);
        var folder = Path.GetDirectoryName(name)!;
        var both = Directory.Exists(folder) ? link : $"{DecoderCommand.Quote(["sudo", "mkdir", "-p", folder])} && {link}";
        return $"lxconf may not make {Shown}. Make it once yourself, and remove it before you plug in a real device:\n  {both}";
    }
}
