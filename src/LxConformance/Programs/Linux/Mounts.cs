using System.Text;
using System.Text.RegularExpressions;
using Microsoft.Win32.SafeHandles;

namespace LxConformance.Programs.Linux;

/// <summary>Changes the calling thread's mounts. Only for a thread in a <see cref="MountNamespace"/>.</summary>
internal static unsafe partial class Mounts
{
    private const nuint Bound = 0x1000;
    private const nuint Recursive = 0x4000;
    private const nuint Slave = 0x8_0000;
    private const int WithAllBelow = 0x8000;

    /// <summary>The folders and files on which something is mounted. Any thread may ask.</summary>
    public static List<string> Points() =>
        [.. File.ReadLines("/proc/thread-self/mountinfo").Select(line => OctalEscape().Replace(line.Split(' ')[4], Unescape))];

    /// <summary>Keeps every later change from reaching the rest of the system.</summary>
    public static void StopSharing() => Libc.Check(Libc.mount(null, "/", null, Recursive | Slave, null), "keep the mounts private");

    /// <summary>Covers a folder with an empty one in memory, to which an ordinary user's program cannot add.</summary>
    public static void Empty(string folder) => Libc.Check(Libc.mount("lxconf", folder, "tmpfs", 0, "mode=0555"), $"cover {folder}");

    public static void Bind(string source, string target) =>
        Libc.Check(Libc.mount(source, target, null, Bound | Recursive, null), $"mount on {target}");

    /// <summary>A folder's mounts as they are now, to <see cref="Place"/> later.</summary>
    public static SafeFileHandle Copy(string folder)
    {
        const int Clone = 1, CloseOnExec = 0x8_0000;
        fixed (byte* name = Terminated(folder))
        {
            var copy = Libc.Call(SystemCall.OpenTree, Libc.CurrentFolder, (nint)name, Clone | CloseOnExec | WithAllBelow);
            return new(Libc.Check(copy, $"copy the mounts of {folder}"), ownsHandle: true);
        }
    }

    public static void Place(SafeFileHandle copy, string target)
    {
        const int SourceIsTheHandle = 4;
        fixed (byte* none = Terminated(""), name = Terminated(target))
        {
            var source = copy.DangerousGetHandle();
            var result = Libc.Call(SystemCall.MoveMount, source, (nint)none, Libc.CurrentFolder, (nint)name, SourceIsTheHandle);
            Libc.Check(result, $"mount on {target}");
        }
    }

    /// <summary>Does nothing if nothing is mounted there.</summary>
    public static void Detach(string target)
    {
        const int Lazily = 2, NoFollow = 8;
        _ = Libc.umount2(target, Lazily | NoFollow);
    }

    /// <summary>Shows the lower folders, the first on top, and sends every change to the upper one, if there is one.</summary>
    public static void Overlay(string target, IEnumerable<string> lower, (string Files, string Work)? upper)
    {
        // Without 'volatile', unmounting would wait for the whole disk to be written.
        var changes = upper is var (files, work) ? $",upperdir={files},workdir={work},volatile" : "";
        var options = $"lowerdir={string.Join(':', lower)},userxattr,index=off{changes}";
        Libc.Check(Libc.mount("lxconf", target, "overlay", 0, options), $"mount an overlay on {target}");
    }

    public static void MakeAllReadOnly() => SetReadOnly("/", isReadOnly: true);

    /// <summary>Undoes <see cref="MakeAllReadOnly"/> for one mount.</summary>
    public static void MakeWritable(string target) => SetReadOnly(target, isReadOnly: false);

    /// <summary>Makes the entry of an overlay's upper folder that hides the file below it. Any thread may do so.</summary>
    public static void MakeWhiteout(string path)
    {
        const int CharacterDevice = 0x2000;
        fixed (byte* name = Terminated(path))
        {
            Libc.Check(Libc.Call(SystemCall.MknodAt, Libc.CurrentFolder, (nint)name, CharacterDevice), $"make {path}");
        }
    }

    private static void SetReadOnly(string target, bool isReadOnly)
    {
        const ulong ReadOnly = 1;
        const int Fields = 4, Size = Fields * sizeof(ulong);
        var attributes = stackalloc ulong[Fields] { isReadOnly ? ReadOnly : 0, isReadOnly ? 0 : ReadOnly, 0, 0 };
        fixed (byte* name = Terminated(target))
        {
            var flags = isReadOnly ? WithAllBelow : 0;
            var result = Libc.Call(SystemCall.MountSetAttr, Libc.CurrentFolder, (nint)name, flags, (nint)attributes, Size);
            Libc.Check(result, $"change the mount on {target}");
        }
    }

    private static byte[] Terminated(string path) => Encoding.UTF8.GetBytes(path + '\0');

    private static string Unescape(Match escape) => $"{(char)Convert.ToInt32(escape.Groups[1].Value, 8)}";

    [GeneratedRegex(@"\\([0-7]{3})")]
    private static partial Regex OctalEscape();
}
