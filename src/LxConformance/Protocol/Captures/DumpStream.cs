using System.Runtime.InteropServices;
using LxConformance.Foundation;

namespace LxConformance.Protocol.Captures;

/// <summary>The bytes that a hex or decimal dump stands for.</summary>
internal sealed class DumpStream(TextReader text, string name) : ForwardStream
{
    private readonly List<byte> ready = [];
    private readonly IEnumerator<List<byte>> lines = new DumpReader(text, name).Lines().GetEnumerator();
    private int position;

    public override int Read(Span<byte> buffer)
    {
        while (position == ready.Count && lines.MoveNext())
        {
            ready.Clear();
            ready.AddRange(lines.Current);
            position = 0;
        }

        var count = Math.Min(buffer.Length, ready.Count - position);
        CollectionsMarshal.AsSpan(ready).Slice(position, count).CopyTo(buffer);
        position += count;
        return count;
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            lines.Dispose();
            text.Dispose();
        }

        base.Dispose(disposing);
    }
}
