using System.Diagnostics;
using LxConformance.Devices.LinkBand;
using LxConformance.Foundation;
using LxConformance.Links;
using LxConformance.Protocol;
using LxConformance.Protocol.Captures;
using LxConformance.Recordings;

namespace LxConformance.Conformance.Inspection;

/// <summary>The ways into an inspection: a file of any kind, or a live port.</summary>
internal static class Inspections
{
    private const int BlockSize = 1 << 16;

    public static InspectionReport OfFile(string path, DeviceModel? device, CancellationToken cancel)
    {
        using var input = new PeekedStream(InputFile.Open(path), BlockSize);
        return device is null && !Capture.Recognises(input.Head) && LinkBandInspector.Recognises(input.Head)
            ? LinkBandInspection.Of(input, path, new Job(null, cancel))
            : OfCapture(Capture.Open(input, path), path, device, cancel);
    }

    public static InspectionReport OfCapture(Stream bytes, string source, DeviceModel? device, CancellationToken cancel = default)
    {
        using var peeked = new PeekedStream(bytes, StreamIdentifier.BytesWanted);
        var inspector = new StreamInspector(ModelOf(peeked.Head, device) ?? throw StreamIdentifier.Unidentified(source, peeked.Head));
        var block = new byte[BlockSize];
        while (peeked.Read(block) is > 0 and var count)
        {
            inspector.Add(block.AsSpan(0, count));
            cancel.ThrowIfCancellationRequested();
        }

        return inspector.Conclude(source);
    }

    /// <summary>Listens for a time, or until it is told to stop, and judges what came and when.</summary>
    public static InspectionReport OfPort(string name, DeviceModel? device, TimeSpan duration, CancellationToken stop)
    {
        var (reads, loss) = Listen(name, duration, stop);
        byte[] head = [.. reads.SelectMany(read => read.Bytes).Take(StreamIdentifier.BytesWanted)];
        if (ModelOf(head, device) is not { } model)
        {
            var detail = head.Length == 0
                ? "nothing came; is the device switched on?"
                : "what came holds no run of FX2 or ubpulse packets";
            return new(name, [], [new(StreamRules.Packets, detail)]);
        }

        var inspector = new StreamInspector(model);
        var timing = new PortTiming(inspector, model);
        reads.ForEach(read => timing.Add(read.Time, read.Bytes));
        if (loss is { } at)
        {
            inspector.Log.NoteWhole(StreamRules.Disconnect, $"the port went away after {at.TotalSeconds:0.0} s");
        }

        return inspector.Conclude(name, timing.Conclude());
    }

    // The user's word settles the family; within it, the stream names the model.
    private static DeviceModel? ModelOf(ReadOnlySpan<byte> head, DeviceModel? device) =>
        StreamIdentifier.Identify(head) is { } found && (device is null || found.Family == device.Family) ? found : device;

    private static (List<(TimeSpan Time, byte[] Bytes)> Reads, TimeSpan? Loss) Listen(
        string name, TimeSpan duration, CancellationToken stop)
    {
        using var port = SerialPorts.Open(name);
        var reads = new List<(TimeSpan, byte[])>();
        var block = new byte[BlockSize];
        var clock = Stopwatch.StartNew();
        try
        {
            while (clock.Elapsed < duration && !stop.WaitHandle.WaitOne(1))
            {
                if (port.ReadAvailable(block) is > 0 and var count)
                {
                    reads.Add((clock.Elapsed, block[..count]));
                }
                else if (!OperatingSystem.IsWindows() && !File.Exists(name))
                {
                    // A terminal that has hung up goes on reporting no bytes, but its name is gone.
                    return (reads, clock.Elapsed);
                }
            }

            return (reads, null);
        }
        catch (Exception error) when (SerialPorts.IsPortLoss(error))
        {
            return (reads, clock.Elapsed);
        }
    }
}
