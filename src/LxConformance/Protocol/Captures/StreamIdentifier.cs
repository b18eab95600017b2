using LxConformance.Foundation;
using LxConformance.Protocol.Framing;

namespace LxConformance.Protocol.Captures;

/// <summary>Tells which device sent a stream.</summary>
internal static class StreamIdentifier
{
    /// <summary>Enough for several rounds of the cyclic slots.</summary>
    public const int BytesWanted = 4096;

    /// <summary>
    /// The model that slots 31 and 30 name (LXE12, appendix A). In a stream too short for them, the distance between
    /// syncs gives the family, and its fullest model is returned. Null when neither tells.
    /// </summary>
    public static DeviceModel? Identify(ReadOnlySpan<byte> head)
    {
        var gaps = new Dictionary<int, int>();
        var marks = new HashSet<(int Pc, int Value)>();
        for (var rest = head; rest.IndexOf(FrameFormat.Sync) is >= 0 and var start;)
        {
            rest = rest[(start + FrameFormat.Sync.Length)..];
            var length = FrameFormat.Sync.Length + (rest.IndexOf(FrameFormat.Sync) is >= 0 and var next ? next : rest.Length);
            gaps[length] = gaps.GetValueOrDefault(length) + 1;
            if (length >= FrameFormat.T2Length)
            {
                marks.Add((rest[FrameFormat.PcIndex - FrameFormat.Sync.Length], rest[FrameFormat.PcdIndex - FrameFormat.Sync.Length]));
            }
        }

        var bySpacing = DeviceModel.All.Reverse().MaxBy(model => gaps.GetValueOrDefault(model.Format.Length))!;
        return DeviceModel.All.FirstOrDefault(
            model => marks.Contains((Slot.FormatMark, model.Format.Mark)) && marks.Contains((Slot.DeviceId, model.DeviceId)))
            ?? (gaps.GetValueOrDefault(bySpacing.Format.Length) * 2 > gaps.Values.Sum() ? bySpacing : null);
    }

    /// <summary>
    /// Identifies the device from the start of <paramref name="bytes"/>, which is replaced by a stream that still has it.
    /// </summary>
    public static DeviceModel Identify(ref Stream bytes, string name)
    {
        var peeked = new PeekedStream(bytes, BytesWanted);
        bytes = peeked;
        return Identify(peeked.Head) ?? throw Unidentified(name, peeked.Head);
    }

    public static InvalidInputException Unidentified(string name, ReadOnlySpan<byte> head) => new(head.IsEmpty
        ? $"'{name}' holds no bytes"
        : $"cannot tell which device '{name}' is from: its start holds no run of FX2 or ubpulse packets. Name one with --device");
}
