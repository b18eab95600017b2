using LxConformance.Foundation;
using Microsoft.Win32.SafeHandles;

namespace LxConformance.Programs.Linux;

/// <summary>A view of the files that only one program has. Linux keeps the view for each thread, and a program inherits it.</summary>
internal sealed class MountNamespace : IDisposable
{
    private const int NewMounts = 0x2_0000;
    private const int OwnRootAndFolder = 0x200;

    private readonly SafeFileHandle handle;

    private MountNamespace(SafeFileHandle handle) => this.handle = handle;

    /// <summary>Tries some changes in a namespace that is then dropped.</summary>
    /// <returns>Why they cannot be made; null if they can.</returns>
    public static string? TryOut(Action arrange)
    {
        try
        {
            FreshThread.Run(() => Create(arrange).Dispose());
            return null;
        }
        catch (Exception error) when (FileErrors.IsFileError(error))
        {
            return error.Message;
        }
    }

    /// <summary>Moves the calling thread into a new one for good, and lets it change the mounts there.</summary>
    public static MountNamespace Create(Action arrange)
    {
        AsOwner(() =>
        {
            Libc.Check(Libc.unshare(NewMounts), "make a mount namespace");
            Mounts.StopSharing();
            arrange();
        });
        return new(File.OpenHandle("/proc/thread-self/ns/mnt"));
    }

    /// <summary>Changes the mounts while the program runs.</summary>
    public void Change(Action change) => FreshThread.Run(() => AsOwner(() =>
    {
        Libc.Check(Libc.unshare(OwnRootAndFolder), "part a thread from the others");
        Libc.Check(Libc.setns(handle, NewMounts), "enter the program's mount namespace");
        change();
    }));

    public void Dispose() => handle.Dispose();

    private static void AsOwner(Action work)
    {
        if (!UserNamespace.IsEntered)
        {
            work();
            return;
        }

        Capabilities.Raise();
        try
        {
            work();
        }
        finally
        {
            Capabilities.Lower();
        }
    }
}
