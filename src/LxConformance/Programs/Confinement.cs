using LxConformance.Programs.Linux;
using LxConformance.Programs.Ports;

namespace LxConformance.Programs;

/// <summary>What this system lets lxconf do to a program's surroundings. Each member is the reason why not, or null.</summary>
internal static class Confinement
{
    public const string Switch = "LXCONF_NO_SANDBOX";

    private static readonly Lazy<string?> MountTrial = new(TryMounts);

    /// <summary>A view of its own of the files, of /dev and of /sys.</summary>
    public static string? NoOwnMounts => NoneAtAll ?? MountTrial.Value;

    /// <summary>Answers to its requests for the modem lines.</summary>
    public static string? NoDriver => NoneAtAll ?? IoctlFilter.Refusal;

    /// <summary>A refusal of its writes outside a folder.</summary>
    public static string? NoWriteGuard => NoneAtAll ?? (Landlock.IsAvailable ? null : "this Linux has no Landlock");

    public static string? NoneAtAll => Environment.GetEnvironmentVariable(Switch) == "1" ? $"{Switch} is set"
        : Libc.IsSupported ? null
        : "lxconf has a sandbox only on Linux, on x64 and arm64";

    /// <summary>What a pseudo-terminal lacks here to be a real port, and why; null if it lacks nothing.</summary>
    public static string? PortShortfall => (NoOwnMounts, NoDriver) switch
    {
        (null, null) => null,
        (var mounts, null) => $"the port is not in the system's list of ports, because {mounts}",
        (null, var driver) => $"the port has no modem lines, such as DTR, because {driver}",
        var (mounts, driver) => "the port is not in the system's list of ports and has no modem lines, such as DTR, because "
            + string.Join(", and ", new[] { mounts, driver }.Distinct()),
    };

    /// <inheritdoc cref="UserNamespace.Enter"/>
    public static void Prepare()
    {
        if (NoneAtAll is null)
        {
            UserNamespace.Enter();
        }
    }

    private static string? TryMounts()
    {
        if (!Capabilities.MayMount)
        {
            return UserNamespace.Refusal ?? "this system gives lxconf no right to mount";
        }

        return MountNamespace.TryOut(PortList.TryOut) is { } error ? $"this system forbids mounts ({error})" : null;
    }
}
