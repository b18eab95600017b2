using LxConformance.Foundation;

namespace LxConformance.Links;

/// <summary>A link to a host in the same process, which uses <see cref="HostEnd"/>.</summary>
internal sealed class MemoryLink : ILink
{
    /// <summary>About 14 minutes of either device, so that a test can move a fake clock first and read afterwards.</summary>
    public const int Capacity = 4 << 20;

    private readonly Lock gate = new();
    private readonly ByteQueue toHost = new();
    private readonly ByteQueue toDevice = new();
    private TaskCompletionSource? arrival;
    private bool deviceHasGone;
    private bool hostHasGone;

    public MemoryLink() => HostEnd = new HostStream(this);

    public Stream HostEnd { get; }

    public string Address => "memory";

    public long Discarded => 0;

    public bool Poll() => !Volatile.Read(ref hostHasGone);

    public int Write(ReadOnlySpan<byte> bytes)
    {
        lock (gate)
        {
            var count = Math.Min(bytes.Length, Capacity - toHost.Count);
            toHost.Add(bytes[..count]);
            WakeHost();
            return count;
        }
    }

    public int Read(Span<byte> buffer)
    {
        lock (gate)
        {
            return toDevice.MoveTo(buffer);
        }
    }

    public void SetPlugged(bool plugged)
    {
    }

    public void Dispose()
    {
        lock (gate)
        {
            deviceHasGone = true;
            WakeHost();
        }
    }

    private void WakeHost()
    {
        arrival?.SetResult();
        arrival = null;
    }

    // Gives bytes, or the end, or else something to wait for.
    private Task? TryReadAsHost(Span<byte> buffer, out int count)
    {
        lock (gate)
        {
            ObjectDisposedException.ThrowIf(hostHasGone, HostEnd);
            count = toHost.MoveTo(buffer);
            return count > 0 || buffer.IsEmpty || deviceHasGone
                ? null
                : (arrival ??= new(TaskCreationOptions.RunContinuationsAsynchronously)).Task;
        }
    }

    private sealed class HostStream(MemoryLink link) : ForwardStream
    {
        public override bool CanWrite => true;

        public override bool CanTimeout => true;

        public override int ReadTimeout { get; set; } = Timeout.Infinite;

        public override int WriteTimeout { get; set; } = Timeout.Infinite;

        public override int Read(Span<byte> buffer)
        {
            int count;
            while (link.TryReadAsHost(buffer, out count) is { } arrival)
            {
                if (!arrival.Wait(ReadTimeout))
                {
                    throw new TimeoutException("The device sent nothing within the read timeout.");
                }
            }

            return count;
        }

        public override async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
        {
            int count;
            while (link.TryReadAsHost(buffer.Span, out count) is { } arrival)
            {
                await arrival.WaitAsync(cancellationToken).ConfigureAwait(false);
            }

            return count;
        }

        public override Task<int> ReadAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken) =>
            ReadAsync(buffer.AsMemory(offset, count), cancellationToken).AsTask();

        public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

        public override void Write(ReadOnlySpan<byte> buffer)
        {
            lock (link.gate)
            {
                ObjectDisposedException.ThrowIf(link.hostHasGone, this);
                link.toDevice.Add(link.deviceHasGone ? [] : buffer);
            }
        }

        public override ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default)
        {
            Write(buffer.Span);
            return default;
        }

        public override Task WriteAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken) =>
            WriteAsync(buffer.AsMemory(offset, count), cancellationToken).AsTask();

        protected override void Dispose(bool disposing)
        {
            lock (link.gate)
            {
                link.hostHasGone = true;
                link.WakeHost();
            }

            base.Dispose(disposing);
        }
    }
}
