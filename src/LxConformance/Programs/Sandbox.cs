using System.Diagnostics;
using LxConformance.Programs.Files;
using LxConformance.Programs.Linux;
using LxConformance.Programs.Ports;

namespace LxConformance.Programs;

/// <summary>
/// The surroundings of one program: its files and its ports. A thread takes them on, and then starts the program, which inherits them.
/// What the system forbids is left out.
/// </summary>
/// <param name="workspace">Its files; null to leave them as they are.</param>
/// <param name="ports">Its ports.</param>
internal sealed class Sandbox(Workspace? workspace, IReadOnlyList<SystemPort> ports) : IDisposable
{
    private readonly PortList list = new();
    private readonly Lock gate = new();
    private MountNamespace? mounts;
    private IoctlListener? listener;

    public static bool ListsPorts => Confinement.NoOwnMounts is null;

    /// <summary>What is to be added to the program's environment.</summary>
    public IEnumerable<KeyValuePair<string, string>> Variables =>
        [.. workspace?.Variables ?? [], .. HasList ? [PortList.UdevVariable] : Array.Empty<KeyValuePair<string, string>>()];

    private bool HasList => ports.Count > 0 && ListsPorts;

    private bool NeedsMounts => HasList || workspace is OverlayWorkspace;

    /// <param name="start">Starts the program. It must name the working folder by its absolute path.</param>
    public Process Start(Func<Process> start)
    {
        listener = ports.Count > 0 && Confinement.NoDriver is null ? new(new SerialDriver(ports).Answer) : null;
        if (!NeedsMounts && listener is null && workspace?.WritableFolders is null)
        {
            return start();
        }

        Process? process = null;
        FreshThread.Run(() =>
        {
            Enter();
            process = start();
        });
        return process!;
    }

    public void Dispose()
    {
        lock (gate)
        {
            mounts?.Dispose();
            mounts = null;
        }

        listener?.Dispose();
    }

    private void Enter()
    {
        if (NeedsMounts)
        {
            lock (gate)
            {
                mounts = MountNamespace.Create(Arrange);
            }
        }

        if (workspace?.WritableFolders is { } folders)
        {
            Landlock.AllowWritesOnlyIn(folders);
        }

        listener?.Install(SerialDriver.Requests);
    }

    private void Arrange()
    {
        (workspace as OverlayWorkspace)?.Mount();
        foreach (var (index, port) in (HasList ? ports : []).Index())
        {
            port.Replugged += () => Relist(port, index + 1);
            list.Update(port, index + 1);
        }
    }

    private void Relist(SystemPort port, int number)
    {
        lock (gate)
        {
            mounts?.Change(() => list.Update(port, number));
        }
    }
}
