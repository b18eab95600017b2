namespace LxConformance.Conformance.Running;

/// <summary>How long a decoder has for one vector. One that is slow but keeps printing gets longer than one that is silent.</summary>
/// <param name="Silent">The longest that it may go without printing.</param>
/// <param name="Total">The longest that it may take in all.</param>
internal readonly record struct TimeLimit(TimeSpan Silent, TimeSpan Total)
{
    private const int BytesPerPacket = 20;

    // A script that sleeps between packets, as a real-time one may, is slow and not wrong.
    private static readonly TimeSpan PerPacketWhilePrinting = TimeSpan.FromMilliseconds(25);
    private static readonly TimeSpan PerPacketWhileSilent = TimeSpan.FromMilliseconds(2);

    public static TimeLimit For(TimeSpan timeout, int inputBytes) =>
        new(timeout + (PerPacketWhileSilent * (inputBytes / BytesPerPacket)),
            timeout + (PerPacketWhilePrinting * (inputBytes / BytesPerPacket)));

    /// <summary>The time left to a decoder that has just printed.</summary>
    public TimeSpan Left(TimeSpan elapsed) => Total - elapsed < Silent ? Total - elapsed : Silent;
}
