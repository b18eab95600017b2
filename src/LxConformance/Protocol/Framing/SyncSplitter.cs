using System.Runtime.InteropServices;

namespace LxConformance.Protocol.Framing;

/// <summary>Cuts a stream before every sync, so that a piece's length shows what the link did to its packet.</summary>
/// <param name="piece">Given each piece's first bytes, and its whole length.</param>
/// <param name="longestKept">How many of a piece's bytes to keep.</param>
internal sealed class SyncSplitter(Action<ReadOnlySpan<byte>, long> piece, int longestKept)
{
    private readonly List<byte> kept = [];
    private long length;
    private byte previous;

    public void Add(ReadOnlySpan<byte> bytes)
    {
        foreach (var value in bytes)
        {
            if (previous == FrameFormat.Sync0 && value == FrameFormat.Sync1)
            {
                length--;
                Finish();
                Keep(previous);
            }

            Keep(value);
            previous = value;
        }
    }

    /// <summary>Ends the current piece, as the end of the stream does.</summary>
    public void Finish()
    {
        if (length > 0)
        {
            piece(CollectionsMarshal.AsSpan(kept)[..(int)Math.Min(length, kept.Count)], length);
        }

        kept.Clear();
        length = 0;
    }

    private void Keep(byte value)
    {
        if (length < longestKept)
        {
            kept.Add(value);
        }

        length++;
    }
}
