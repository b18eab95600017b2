using LxConformance.Protocol.Framing;

namespace LxConformance.Conformance.Lxsdf;

/// <summary>Works out from a capture what happened on the link.</summary>
internal static class CaptureSteps
{
    public static List<Step<TMessage>> Read<TMessage>(FrameFormat format, byte[] capture, Func<byte[], TMessage?> read)
        where TMessage : struct
    {
        var steps = new List<Step<TMessage>>();
        int? previousPc = null;
        var pieces = new List<byte[]>();
        var splitter = new SyncSplitter((piece, _) => pieces.Add(piece.ToArray()), longestKept: capture.Length);
        splitter.Add(capture);
        splitter.Finish();
        foreach (var piece in pieces)
        {
            // Only a piece of exactly one packet's length is surely intact: in a longer one, bytes may have been added anywhere.
            var isWhole = piece.Length == format.Length && piece.AsSpan().StartsWith(FrameFormat.Sync);
            if (!isWhole || piece[FrameFormat.PcIndex] >= Slot.Count || read(piece) is not { } message)
            {
                steps.Add(new(default, piece, Fate.Damaged));
                previousPc = null;
                continue;
            }

            if (previousPc is { } previous && Slot.Gap(previous, piece[FrameFormat.PcIndex]) != 0)
            {
                // What the lost packets held is not known, so nothing that was held is judged any more.
                steps.Add(Step<TMessage>.Noise());
            }

            steps.Add(new(message, piece));
            previousPc = piece[FrameFormat.PcIndex];
        }

        return steps;
    }
}
