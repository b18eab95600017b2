using System.Runtime.InteropServices;

namespace LxConformance.Foundation;

/// <summary>Linux only: what statx(2) says of a file, and .NET does not.</summary>
/// <param name="Type">Its type.</param>
/// <param name="Owner">Its user and group.</param>
/// <param name="Identity">Its file system and inode, which are the same under each of its names.</param>
/// <param name="Changed">Its ctime.</param>
internal readonly partial record struct FileStatus(
    FileType Type, (uint User, uint Group) Owner, (ulong Device, ulong Inode) Identity, DateTime Changed)
{
    /// <summary>Follows links. Null when the status cannot be had.</summary>
    public static unsafe FileStatus? Of(string path)
    {
        const int CurrentFolder = -100, BasicFacts = 0x7FF, TypeBits = 0xF000;
        const int UserAt = 20, GroupAt = 24, ModeAt = 28, InodeAt = 32, CtimeAt = 96, DeviceAt = 136;
        var status = stackalloc byte[256];
        if (statx(CurrentFolder, path, 0, BasicFacts, status) != 0)
        {
            return null;
        }

        return new(
            (FileType)(*(ushort*)(status + ModeAt) & TypeBits),
            (*(uint*)(status + UserAt), *(uint*)(status + GroupAt)),
            (*(ulong*)(status + DeviceAt), *(ulong*)(status + InodeAt)),
            DateTime.UnixEpoch.AddSeconds(*(long*)(status + CtimeAt)));
    }

    [LibraryImport("libc", StringMarshalling = StringMarshalling.Utf8)]
    private static unsafe partial int statx(int folder, string path, int flags, uint wanted, byte* status);
}

/// <summary>The S_IF constants of inode(7).</summary>
internal enum FileType
{
    CharacterDevice = 0x2000,
    Regular = 0x8000,
}
