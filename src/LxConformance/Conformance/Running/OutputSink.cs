using System.Buffers;

namespace LxConformance.Conformance.Running;

/// <summary>Collects a pipe's bytes on a thread of its own, in bounded memory.</summary>
internal sealed class OutputSink
{
    private const int BlockSize = 1 << 16;

    private readonly Lock gate = new();
    private readonly ArrayBufferWriter<byte> kept = new();
    private readonly int limit;

    /// <param name="pipe">The pipe, which is closed at its end.</param>
    /// <param name="limit">The most bytes to keep.</param>
    /// <param name="received">Called after each read.</param>
    /// <param name="overflowed">Called when there are more; null to keep the newest instead.</param>
    /// <param name="abandon">Gives up a pipe that something keeps open. A read cannot be cancelled, so its bytes are dropped.</param>
    public OutputSink(Stream pipe, int limit, Action? received, Action? overflowed, CancellationToken abandon)
    {
        this.limit = limit;
        Ended = OwnThread.Start(() => Collect(pipe, received, overflowed, abandon));
    }

    public Task Ended { get; }

    /// <summary>What has come so far.</summary>
    public ReadOnlyMemory<byte> Bytes
    {
        get
        {
            lock (gate)
            {
                return kept.WrittenMemory;
            }
        }
    }

    private void Collect(Stream pipe, Action? received, Action? overflowed, CancellationToken abandon)
    {
        var block = ArrayPool<byte>.Shared.Rent(BlockSize);
        try
        {
            while (pipe.Read(block) is > 0 and var count && !abandon.IsCancellationRequested)
            {
                if (!Keep(block.AsSpan(0, count), keepNewest: overflowed is null))
                {
                    overflowed!();
                    return;
                }

                received?.Invoke();
            }
        }
        catch (IOException)
        {
            // What came before the pipe broke is still the output.
        }
        finally
        {
            ArrayPool<byte>.Shared.Return(block);
            pipe.Dispose();
        }
    }

    private bool Keep(ReadOnlySpan<byte> bytes, bool keepNewest)
    {
        lock (gate)
        {
            kept.Write(bytes);
            if (keepNewest && kept.WrittenCount > limit)
            {
                var newest = kept.WrittenSpan[^limit..].ToArray();
                kept.ResetWrittenCount();
                kept.Write(newest);
            }

            return kept.WrittenCount <= limit;
        }
    }
}
