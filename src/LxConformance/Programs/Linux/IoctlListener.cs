using System.Runtime.InteropServices;
using LxConformance.Foundation;
using Microsoft.Win32.SafeHandles;

namespace LxConformance.Programs.Linux;

/// <summary>Serves the requests that an <see cref="IoctlFilter"/> holds up, on a thread of its own.</summary>
internal sealed unsafe class IoctlListener : IDisposable
{
    private const nuint Receive = 0xC050_2100;
    private const nuint Send = 0xC018_2101;
    private const nuint SetFlags = 0x4008_2104;
    private const short Readable = 1;
    private const int StopCheckMilliseconds = 200;

    private readonly TaskCompletionSource<SafeFileHandle?> installed = new();
    private readonly Predicate<IoctlCall> answer;
    private volatile bool isStopped;

    /// <summary>Must be made on a thread that will not be filtered, since its own thread would inherit the filter.</summary>
    /// <param name="answer">Carries out a request. If it returns false, the kernel does so.</param>
    public IoctlListener(Predicate<IoctlCall> answer)
    {
        this.answer = answer;
        new Thread(Serve) { IsBackground = true }.Start();
    }

    /// <summary>Filters the calling thread.</summary>
    public void Install(IReadOnlyList<uint> requests) => installed.SetResult(IoctlFilter.Install(requests));

    /// <summary>The requests of a process that lives on then fail.</summary>
    public void Dispose()
    {
        isStopped = true;
        installed.TrySetResult(null);
    }

    private void Serve()
    {
        using var listener = installed.Task.Result;
        if (listener is null)
        {
            return;
        }

        // From Linux 6.6 on, the two threads can hand over to each other without waiting for their turns.
        _ = Libc.ioctl(listener, SetFlags, (void*)1);
        while (!isStopped)
        {
            var entry = new Libc.PollEntry { File = (int)listener.DangerousGetHandle(), Wanted = Readable };
            if (Libc.poll(&entry, 1, StopCheckMilliseconds) <= 0)
            {
                continue;
            }

            // Anything else means that every filtered process has ended.
            if ((entry.Found & Readable) == 0)
            {
                return;
            }

            ServeOne(listener);
        }
    }

    private void ServeOne(SafeFileHandle listener)
    {
        const uint LeftToTheKernel = 1;
        var request = default(Notification);
        if (Libc.ioctl(listener, Receive, &request) != 0)
        {
            return;
        }

        var isAnswered = TryAnswer(new(request.Thread, request.File, request.Request, request.Argument));
        var response = new Response(request.Id, Value: 0, Error: 0, isAnswered ? 0 : LeftToTheKernel);
        _ = Libc.ioctl(listener, Send, &response);
    }

    private bool TryAnswer(IoctlCall call)
    {
        try
        {
            return answer(call);
        }
        catch (Exception error) when (FileErrors.IsFileError(error) || error is ObjectDisposedException or ArgumentOutOfRangeException)
        {
            // The program has ended, its pointer is bad, or the port has gone. The kernel has the right error for each.
            return false;
        }
    }

    /// <summary>Struct seccomp_notif, with the arguments of ioctl.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 80)]
    private readonly record struct Notification(
        [field: FieldOffset(0)] ulong Id,
        [field: FieldOffset(8)] int Thread,
        [field: FieldOffset(32)] int File,
        [field: FieldOffset(40)] uint Request,
        [field: FieldOffset(48)] long Argument);

    [StructLayout(LayoutKind.Sequential)]
    private readonly record struct Response(ulong Id, long Value, int Error, uint Flags);
}
