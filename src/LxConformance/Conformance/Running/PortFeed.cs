using System.Diagnostics;
using LxConformance.Conformance.Vectors;
using LxConformance.Links;
using LxConformance.Protocol.Framing;

namespace LxConformance.Conformance.Running;

internal enum FeedEnding
{
    /// <summary>The program has printed records from beyond the vector's end.</summary>
    Complete,

    /// <summary>It has stopped printing.</summary>
    Quiet,

    /// <summary>It exited, flooded or ran out of time.</summary>
    Cut,
}

/// <summary>
/// Sends one vector to a port. A port has no end of input, so ordinary packets follow, as they would from a device: they push
/// the vector through whatever the program buffers. Their records may be left out, but must be right if printed.
/// </summary>
internal sealed class PortFeed(Vector vector, LosslessPort port, Func<ReadOnlyMemory<byte>> output, CancellationToken over)
{
    public const int MostFillerBytes = 2 * MostRounds * Slot.Count * FrameFormat.T2ALength;

    private const int MostRounds = 48;

    // A header, a title, and records of damage that the vector has not counted on.
    private const int SpareLines = 24;

    private static readonly TimeSpan QuietTime = TimeSpan.FromSeconds(1.5);
    private static readonly TimeSpan ChunkPause = TimeSpan.FromMilliseconds(3);
    private static readonly TimeSpan RoundPause = TimeSpan.FromMilliseconds(5);

    private readonly List<Vector> parts = [];
    private int countedBytes;
    private int lines;

    /// <summary>One round of ordinary packets from a PC on, of the same model as the vector's.</summary>
    public required Func<int, Vector> Filler { get; init; }

    /// <summary>How long the program may take to start reading, on a link that cannot tell when it has.</summary>
    public required TimeSpan StartUp { get; init; }

    /// <summary>The end of the data was signalled, to which a program may answer with an error.</summary>
    public bool HasEnded { get; private set; }

    public FeedEnding Run()
    {
        try
        {
            LeadIn(port is LosslessSerial ? StartUp : TimeSpan.Zero);
            Send(vector);
            return Drain(parts.Sum(part => part.Expected.Count) + SpareLines);
        }
        catch (OperationCanceledException)
        {
            return FeedEnding.Cut;
        }
    }

    /// <summary>All that was sent, as one vector.</summary>
    public Vector Sent()
    {
        var (bytes, rows) = (new List<byte>(), new List<ExpectedRecord>());
        foreach (var part in parts.Contains(vector) ? parts : [vector])
        {
            rows.AddRange(part.Expected.Select(row => row with { Offset = row.Offset + bytes.Count }));
            bytes.AddRange(part.Bytes);
        }

        return vector with { Bytes = [.. bytes], Expected = rows };
    }

    // A program throws away what is waiting when it opens a port, so the vector is kept back until it has read something else.
    private void LeadIn(TimeSpan blindTime)
    {
        var waited = Stopwatch.StartNew();
        do
        {
            Send(Filler(PcOf(vector.Expected[0])));
            over.WaitHandle.WaitOne(blindTime / MostRounds);
        }
        while (waited.Elapsed < blindTime && !HasPrintedRecords() && parts.Count < MostRounds);

        while (port.Delivered == 0)
        {
            over.ThrowIfCancellationRequested();
            WaitUntilRead(ChunkPause);
        }
    }

    private FeedEnding Drain(int linesWanted)
    {
        var quiet = Stopwatch.StartNew();
        var progress = 0L;
        for (var round = 0; Lines() < linesWanted; round++)
        {
            if (round < MostRounds)
            {
                Send(Trailer());
            }
            else if (!HasEnded)
            {
                port.EndSending();
                HasEnded = port is LosslessTcp;
            }

            over.WaitHandle.WaitOne(RoundPause);
            over.ThrowIfCancellationRequested();
            port.Listen();
            var now = port.Delivered + output().Length;
            if (now != progress || round < MostRounds)
            {
                progress = now;
                quiet.Restart();
            }
            else if (quiet.Elapsed > QuietTime && !MayBeStarting(quiet.Elapsed))
            {
                return FeedEnding.Quiet;
            }
        }

        return FeedEnding.Complete;
    }

    // After another product's identity a decoder may expect another length of packet, so an idle line follows there.
    private Vector Trailer()
    {
        var filler = Filler(PcOf(vector.Expected[^1]) + 1);
        return vector.MayRefuse ? filler with { Bytes = new byte[filler.Bytes.Length], Expected = [] } : filler;
    }

    // A socket's buffers take all that is sent, so a program that has connected may not have read a byte yet.
    private bool MayBeStarting(TimeSpan silence) => port is LosslessTcp && !HasPrintedRecords() && silence < StartUp;

    private bool HasPrintedRecords() => Lines() > SpareLines;

    private void Send(Vector part)
    {
        parts.Add(part);
        var keepsBoundaries = part.ChunkEnds.Count > 0;
        foreach (var chunk in part.Chunks())
        {
            port.Send(chunk.Span, over);

            // A program that waits for a whole packet's worth before it reads is not wrong; it only loses the boundaries.
            if (keepsBoundaries)
            {
                keepsBoundaries = WaitUntilRead(QuietTime / 3);
            }
        }
    }

    private bool WaitUntilRead(TimeSpan within)
    {
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(over);
        patience.CancelAfter(within);
        try
        {
            port.WaitUntilRead(patience.Token);
            return !over.WaitHandle.WaitOne(port is LosslessPty ? TimeSpan.Zero : ChunkPause);
        }
        catch (OperationCanceledException)
        {
            return false;
        }
    }

    private int PcOf(ExpectedRecord row) => vector.Bytes.ElementAtOrDefault(row.Offset + FrameFormat.PcIndex) % Slot.Count;

    private int Lines()
    {
        var printed = output().Span;
        while (countedBytes < printed.Length && printed[countedBytes..].IndexOf((byte)'\n') is >= 0 and var length)
        {
            lines += printed.Slice(countedBytes, length).Trim((byte)'\r').IsEmpty ? 0 : 1;
            countedBytes += length + 1;
        }

        return lines;
    }
}
