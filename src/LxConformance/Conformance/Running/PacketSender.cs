using System.Diagnostics;
using LxConformance.Links;

namespace LxConformance.Conformance.Running;

/// <summary>
/// Sends packets as fast as a program reads them. A real device never pauses, and an event such as SerialPort.DataReceived fires only
/// when more bytes come. So a program that is not reading still gets single packets, ever more slowly, since the port holds few.
/// </summary>
internal sealed class PacketSender(LosslessPort port, DecoderProcess process)
{
    private const double BackOff = 1.5;

    // More than any packet, even a damaged one.
    private const int LongestPiece = 40;

    private static readonly TimeSpan FirstPause = TimeSpan.FromMilliseconds(50);

    private TimeSpan pause = FirstPause;
    private long delivered;

    /// <summary>Writes whole packets, so that a program which reads all that is waiting meets a cut only where a vector has one.</summary>
    /// <param name="bytes">The packets.</param>
    /// <param name="cuts">Where each but the first starts, in rising order.</param>
    /// <param name="progressed">Called after each write.</param>
    public void Send(ReadOnlySpan<byte> bytes, IEnumerable<int> cuts, Action? progressed = null)
    {
        var ends = new Queue<int>(WithLongRunsCut(cuts.Append(bytes.Length)));
        var start = 0;
        while (ends.TryDequeue(out var end))
        {
            var room = WaitForRoom(end - start);
            while (ends.TryPeek(out var further) && further - start <= room)
            {
                end = ends.Dequeue();
            }

            port.Send(bytes[start..end], process.Over);
            start = end;
            NoteProgress();
            progressed?.Invoke();
        }
    }

    // A long run of noise would not fit into the port's reserve.
    private static IEnumerable<int> WithLongRunsCut(IEnumerable<int> ends)
    {
        var start = 0;
        foreach (var end in ends)
        {
            while (end - start > LongestPiece)
            {
                yield return start += LongestPiece;
            }

            yield return start = end;
        }
    }

    /// <returns>The room, which is too small if the time for a single packet has come.</returns>
    private int WaitForRoom(int needed)
    {
        var start = Stopwatch.GetTimestamp();
        int room;
        while ((room = port.Room()) < needed)
        {
            process.Over.ThrowIfCancellationRequested();
            NoteProgress();
            if (Stopwatch.GetElapsedTime(start) > pause)
            {
                pause *= BackOff;
                break;
            }

            Thread.Sleep(1);
        }

        return room;
    }

    // A program that keeps reading is at work, even if it prints seldom.
    private void NoteProgress()
    {
        if (port.Delivered != delivered)
        {
            delivered = port.Delivered;
            pause = FirstPause;
            process.NoteOutput();
        }
    }
}
