using System.Diagnostics;
using LxConformance.Conformance.Vectors;
using LxConformance.Devices.Identities;
using LxConformance.Emulation.StandIns;
using LxConformance.Links;
using LxConformance.Protocol;
using LxConformance.Protocol.Messages;

namespace LxConformance.Conformance.Running;

/// <summary>
/// Sends one vector as notifications, once the program has subscribed. Each follows as soon as the program has printed something,
/// and otherwise at the device's own pace, so that a program which empties a buffer on a timer loses nothing.
/// </summary>
internal sealed class GattFeed : IDisposable
{
    private static readonly TimeSpan QuietTime = TimeSpan.FromSeconds(1.5);
    private static readonly TimeSpan Glance = TimeSpan.FromMilliseconds(100);

    private readonly Vector vector;
    private readonly DeviceModel model;
    private readonly GattProfile profile;
    private readonly TcpLink carrier = new(ListenAddress.AnyFreePort);
    private readonly GattLink link;
    private readonly ILookup<int, ExpectedRecord> rowsAt;
    private readonly List<byte> sentBytes = [];
    private readonly List<ExpectedRecord> sentRows = [];
    private int position;

    public GattFeed(Vector vector, DeviceModel model, GattProfile profile)
    {
        this.vector = vector;
        this.model = model;
        this.profile = profile;
        rowsAt = vector.Expected.ToLookup(row => row.Offset);
        link = new GattLink(carrier, profile, () => default) { ValueRead = NoteRead };
    }

    public required Func<ReadOnlyMemory<byte>, int> CountRecords { get; init; }

    /// <summary>How long the program may take between two subscriptions.</summary>
    public required TimeSpan StartUp { get; init; }

    /// <summary>Whether to go on waiting for a program that has been silent for this long.</summary>
    public Predicate<TimeSpan> IsAwaited { get; set; } = _ => false;

    public string Address => link.Address;

    /// <summary>What the program had subscribed to when the vector began.</summary>
    public IReadOnlySet<string> Subscriptions { get; private set; } = new HashSet<string>();

    private MessageFormat Format => (MessageFormat)model.Wire;

    /// <param name="launch">The program.</param>
    /// <param name="usualSubscriptions">What it is known to subscribe to; null if that is not known yet.</param>
    public FeedEnding Run(Launch launch, IReadOnlySet<string>? usualSubscriptions)
    {
        try
        {
            AwaitSubscriptions(launch, usualSubscriptions);
            SendVector(launch);
            return Drain(launch);
        }
        catch (OperationCanceledException)
        {
            return FeedEnding.Cut;
        }
    }

    /// <summary>The vector, with a record that may be left out for each value that the program read.</summary>
    public Vector Sent()
    {
        while (position < vector.Bytes.Length)
        {
            NoteSent(NextLine());
        }

        return vector with { Bytes = [.. sentBytes], Expected = sentRows, ChunkEnds = [] };
    }

    public void Disconnect() => link.SetPlugged(false);

    public void Dispose() => link.Dispose();

    private void AwaitSubscriptions(Launch launch, IReadOnlySet<string>? usual)
    {
        IEnumerable<string> wanted = usual ?? Format.Channels.Select(channel => channel.Name);
        var sinceChange = Stopwatch.StartNew();
        while (!link.Subscribed.IsSupersetOf(wanted))
        {
            Attend(launch);
            if (!link.Subscribed.SetEquals(Subscriptions))
            {
                Subscriptions = link.Subscribed.ToHashSet();
                sinceChange.Restart();
                launch.Process.NoteOutput();
            }
            else if (usual is null && Subscriptions.Count > 0 && sinceChange.Elapsed > StartUp)
            {
                return;
            }
        }
    }

    private void SendVector(Launch launch)
    {
        var period = TimeSpan.FromSeconds(1.0 / model.PacketsPerSecond);
        var lastSent = new Dictionary<string, (long Time, long Printed)>();
        while (position < vector.Bytes.Length)
        {
            var line = NextLine();
            var name = NameOf(line);
            var isPaced = lastSent.TryGetValue(name, out var last) && link.Subscribed.Contains(name);
            while (isPaced && Printed(launch) == last.Printed && Stopwatch.GetElapsedTime(last.Time) < period)
            {
                Attend(launch);
            }

            lastSent[name] = (Stopwatch.GetTimestamp(), Printed(launch));
            while (link.Write(line) == 0)
            {
                Attend(launch);
            }

            NoteSent(line);
            launch.Process.NoteOutput();
        }
    }

    private FeedEnding Drain(Launch launch)
    {
        var draining = Stopwatch.StartNew();
        var printed = -1L;
        var lastOutput = TimeSpan.Zero;
        while (draining.Elapsed - lastOutput < QuietTime || IsAwaited(draining.Elapsed - lastOutput))
        {
            // Counting means reading all of the output again, so it is given no more than half of the time.
            var start = draining.Elapsed;
            var isComplete = CountRecords(launch.Files.OutputOf(launch.Process)) >= sentRows.Count;
            AttendFor(Glance + (draining.Elapsed - start), launch);
            if (isComplete)
            {
                return FeedEnding.Complete;
            }

            // A program may print a status line for ever. Notifications that it has not taken yet are another matter.
            var isBehind = link.Waiting > 0 || SocketQueues.Unread(carrier.EndPoint.Port) > 0;
            if (isBehind || (Printed(launch) != printed && draining.Elapsed < 2 * StartUp))
            {
                printed = Printed(launch);
                lastOutput = draining.Elapsed;
            }
        }

        return FeedEnding.Quiet;
    }

    private static long Printed(Launch launch) => launch.Files.LengthOf(launch.Process);

    private void AttendFor(TimeSpan time, Launch launch)
    {
        for (var waited = Stopwatch.StartNew(); waited.Elapsed < time;)
        {
            Attend(launch);
        }
    }

    private void Attend(Launch launch)
    {
        launch.Process.Over.ThrowIfCancellationRequested();
        Thread.Sleep(1);
        link.Poll();
    }

    private byte[] NextLine()
    {
        var rest = vector.Bytes.AsSpan(position);
        return [.. rest.IndexOf((byte)'\n') is >= 0 and var end ? rest[..(end + 1)] : rest];
    }

    private string NameOf(byte[] line) => Format.First(line).Channel is >= 0 and var channel ? Format.Channels[channel].Name : "";

    private void NoteSent(byte[] line)
    {
        // A program may read such a value when it likes, in place of subscribing.
        var name = NameOf(line);
        var isOnlyRead = !Subscriptions.Contains(name)
            && profile.Characteristics.Any(one => one.Name == name && one.Access.HasFlag(GattAccess.Read));
        Append(line, rowsAt[position], isOnlyRead);
        position += line.Length;
    }

    private void NoteRead(byte[] line) => Append(line, DeviceSuite.Of(model).FromCapture(vector, line).Expected, isOptional: true);

    private void Append(byte[] line, IEnumerable<ExpectedRecord> rows, bool isOptional)
    {
        var placed = rows.Select(row => row with { Offset = sentBytes.Count });
        sentRows.AddRange(isOptional ? placed.Select(row => row with { Presence = Presence.Optional }) : placed);
        sentBytes.AddRange(line);
    }
}
