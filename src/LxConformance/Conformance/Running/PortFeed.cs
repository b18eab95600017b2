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
/// Sends one vector to a port. Ordinary packets come until the program is reading, and then the vector does. A port has no end of
/// input, so more ordinary packets follow and push the vector through whatever the program buffers.
/// </summary>
internal sealed class PortFeed(Vector vector, PaddedVector padded, LosslessPort port, Launch launch)
{
    public const int MostRounds = 48;
    public const int MostFillerPackets = 2 * MostRounds * Slot.Count;

    // Records of damage that the vector has not counted on.
    private const int SpareRecords = 24;

    // A program that polls twice a second takes as many half seconds. Going by a count and not by time keeps its verdict the same.
    private const int MostBoundaries = 40;

    private const int SinglePacketNudges = 16;
    private const double NudgeBackOff = 1.2;

    private static readonly TimeSpan QuietTime = TimeSpan.FromSeconds(1.5);
    private static readonly TimeSpan ReadPatience = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan FirstNudge = TimeSpan.FromMilliseconds(30);
    private static readonly TimeSpan BlindChunkPause = TimeSpan.FromMilliseconds(3);
    private static readonly TimeSpan RoundPause = TimeSpan.FromMilliseconds(5);

    private static readonly TimeSpan ForecastAfter = TimeSpan.FromSeconds(20);

    private readonly PacketSender sender = new(port, launch.Process);
    private bool hasForecast;
    private long countedLength;
    private int records;
    private long countAgainAt;

    /// <summary>Counts the records in some output; 0 when it is not known how to read it.</summary>
    public required Func<ReadOnlyMemory<byte>, int> CountRecords { get; init; }

    /// <summary>How long the program may take to start reading, on a link that cannot tell when it has.</summary>
    public required TimeSpan StartUp { get; init; }

    /// <summary>Whether to go on waiting for a program that has been silent for this long.</summary>
    public required Predicate<TimeSpan> IsAwaited { get; init; }

    public int RoundsAfter { get; init; } = MostRounds;

    /// <summary>Told once, of a vector that is still being sent after a while, how long the whole of it will take.</summary>
    public Action<TimeSpan> Forecast { get; init; } = _ => { };

    /// <summary>The end of the data was signalled, to which a program may answer with an error.</summary>
    public bool HasEnded { get; private set; }

    private CancellationToken Over => launch.Process.Over;

    public FeedEnding Run()
    {
        try
        {
            LeadIn();
            SendVector();
            return Drain();
        }
        catch (OperationCanceledException)
        {
            return FeedEnding.Cut;
        }
    }

    // A program may throw away what is waiting when it opens a port, so the vector is kept back until it has read something else.
    private void LeadIn()
    {
        if (padded.Opening() is { } opening)
        {
            Send(opening);
        }

        Send(padded.RoundBefore());
        if (port is LosslessSerial)
        {
            LeadInBlindly();
        }
        else
        {
            NudgeUntilRead();
        }
    }

    private void LeadInBlindly()
    {
        var waited = Stopwatch.StartNew();
        for (var round = 1; round < MostRounds && waited.Elapsed < StartUp && Records() == 0; round++)
        {
            Over.WaitHandle.WaitOne(StartUp / MostRounds);
            Send(padded.RoundBefore());
        }
    }

    /// <summary>
    /// An event such as SerialPort.DataReceived fires only when more bytes come, so packets keep coming, ever more slowly since
    /// the port holds few. The round is then finished, so that nearly every run has the same two rounds before its vector.
    /// </summary>
    private void NudgeUntilRead()
    {
        var pause = FirstNudge;
        var nudges = 0;
        do
        {
            var round = padded.RoundBefore();
            var length = round.Bytes.Length / Slot.Count;
            foreach (var (index, packet) in round.Bytes.Chunk(length).Index())
            {
                // A program may also wait for a large block.
                var isNudge = nudges < SinglePacketNudges || index % SinglePacketNudges == 0;
                if (isNudge && port.Delivered == 0)
                {
                    WaitForFirstRead(pause);
                    pause *= NudgeBackOff;
                    nudges++;
                }

                sender.Send(packet, cuts: []);
            }
        }
        while (port.Delivered == 0);
    }

    private void WaitForFirstRead(TimeSpan longest)
    {
        var waited = Stopwatch.StartNew();
        while (port.Delivered == 0 && waited.Elapsed < longest)
        {
            port.WaitUntilRead(RoundPause, Over);
        }
    }

    private void SendVector()
    {
        var keepsBoundaries = vector.ChunkEnds.Count > 0 && WaitUntilRead();
        var start = 0;
        foreach (var end in vector.ChunkEnds.Take(MostBoundaries))
        {
            Send(vector, start..end);
            start = end;

            // A program that waits for a whole packet's worth before it reads is not wrong; it only loses the boundaries.
            keepsBoundaries = keepsBoundaries && WaitUntilRead();
        }

        Send(vector, start..vector.Bytes.Length);
    }

    private bool WaitUntilRead()
    {
        var isRead = port.WaitUntilRead(ReadPatience, Over);
        var showsReads = port is LosslessPty || (port is LosslessTcp && OperatingSystem.IsLinux());
        Over.WaitHandle.WaitOne(showsReads ? TimeSpan.Zero : BlindChunkPause);
        return isRead;
    }

    private FeedEnding Drain()
    {
        var quiet = Stopwatch.StartNew();
        var progress = 0L;
        for (var round = 0; Records() < padded.RowsToEnd + SpareRecords; round++)
        {
            if (round < RoundsAfter)
            {
                Send(padded.RoundAfter());
            }
            else if (!HasEnded)
            {
                port.EndSending();
                HasEnded = port is LosslessTcp;
            }

            port.WaitUntilRead(TimeSpan.Zero, Over);
            Over.WaitHandle.WaitOne(RoundPause);
            Over.ThrowIfCancellationRequested();
            var now = port.Delivered + launch.Files.LengthOf(launch.Process);
            if (now != progress || round < RoundsAfter)
            {
                progress = now;
                quiet.Restart();
            }
            else if (quiet.Elapsed > QuietTime && !IsAwaited(quiet.Elapsed))
            {
                return FeedEnding.Quiet;
            }
        }

        return FeedEnding.Complete;
    }

    private void Send(Vector part) => Send(part, ..);

    private void Send(Vector part, Range range)
    {
        var (start, length) = range.GetOffsetAndLength(part.Bytes.Length);
        var cuts = part.Expected.Select(row => row.Offset - start).Where(offset => offset > 0 && offset < length);
        sender.Send(part.Bytes.AsSpan(range), cuts, ForecastOnce);
    }

    private void ForecastOnce()
    {
        if (!hasForecast && port.Delivered > 0 && launch.Process.Elapsed > ForecastAfter)
        {
            hasForecast = true;
            Forecast(launch.Process.Elapsed * vector.Bytes.Length / port.Delivered);
        }
    }

    // Counting means reading all of the output again, so it is given no more than a fifth of the time.
    private int Records()
    {
        var length = launch.Files.LengthOf(launch.Process);
        var start = Stopwatch.GetTimestamp();
        if (length != countedLength && start >= countAgainAt)
        {
            countedLength = length;
            records = CountRecords(launch.Files.OutputOf(launch.Process));
            countAgainAt = start + (5 * (Stopwatch.GetTimestamp() - start));
        }

        return records;
    }
}
