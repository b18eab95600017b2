using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace LxConformance.Programs.Linux;

/// <summary>Refuses a program every write outside some folders, with landlock(7). It needs no namespace.</summary>
internal static unsafe class Landlock
{
    // LANDLOCK_ACCESS_FS_: WRITE_FILE, REMOVE_DIR to MAKE_SYM, and REFER, which came with version 2. TRUNCATE came with version 3.
    private const ulong Changes = 0x2 | 0x1FF0 | 0x2000;
    private const ulong Truncate = 0x4000;

    private static readonly nint Version = Libc.IsSupported ? Libc.Call(SystemCall.LandlockCreateRuleset, 0, 0, third: 1) : 0;

    /// <summary>Version 1 will not do, since it refuses to move a file between any two folders.</summary>
    public static bool IsAvailable => Version >= 2;

    /// <summary>Holds for the calling thread, and for all that it starts, for good.</summary>
    public static void AllowWritesOnlyIn(IEnumerable<string> folders)
    {
        const int Beneath = 1;
        var access = Version >= 3 ? Changes | Truncate : Changes;
        var created = Libc.Check(Libc.Call(SystemCall.LandlockCreateRuleset, (nint)(&access), sizeof(ulong)), "make Landlock's rules");
        using var rules = new SafeFileHandle(created, ownsHandle: true);
        foreach (var folder in folders.Where(Directory.Exists))
        {
            using var place = Libc.OpenPlace(folder);
            var rule = new PathBeneath(access, (int)place.DangerousGetHandle());
            Libc.Check(Libc.Call(SystemCall.LandlockAddRule, created, Beneath, (nint)(&rule)), $"allow writes in {folder}");
        }

        Libc.ForgoNewPrivileges();
        Libc.Check(Libc.Call(SystemCall.LandlockRestrictSelf, created), "apply Landlock's rules");
    }

    [StructLayout(LayoutKind.Sequential, Pack = 1)]
    private readonly record struct PathBeneath(ulong Access, int Folder);
}
