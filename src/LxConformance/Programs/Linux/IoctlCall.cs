using System.Runtime.InteropServices;
using LxConformance.Foundation;
using Microsoft.Win32.SafeHandles;

namespace LxConformance.Programs.Linux;

/// <summary>An ioctl in which a thread of another process is waiting.</summary>
/// <param name="Thread">That thread.</param>
/// <param name="Descriptor">Its number for the file.</param>
/// <param name="Request">The request.</param>
/// <param name="Argument">An address in its memory.</param>
internal readonly record struct IoctlCall(int Thread, int Descriptor, uint Request, long Argument)
{
    public FileStatus? Target => FileStatus.Of($"/proc/{Thread}/fd/{Descriptor}");

    /// <summary>Reads the first <paramref name="size"/> bytes of what the argument points to.</summary>
    public T Read<T>(int size)
        where T : unmanaged
    {
        var value = default(T);
        using var memory = OpenMemory(FileAccess.Read);
        RandomAccess.Read(memory, MemoryMarshal.AsBytes(new Span<T>(ref value))[..size], Argument);
        return value;
    }

    public void Write<T>(T value, int size)
        where T : unmanaged
    {
        using var memory = OpenMemory(FileAccess.Write);
        RandomAccess.Write(memory, MemoryMarshal.AsBytes(new ReadOnlySpan<T>(in value))[..size], Argument);
    }

    private SafeFileHandle OpenMemory(FileAccess access) =>
        File.OpenHandle($"/proc/{Thread}/mem", FileMode.Open, access, FileShare.ReadWrite);
}
