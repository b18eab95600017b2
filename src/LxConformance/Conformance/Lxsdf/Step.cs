namespace LxConformance.Conformance.Lxsdf;

internal enum Fate
{
    Intact,
    Lost,
    Damaged,

    /// <summary>Bytes that were never a packet.</summary>
    Noise,
}

/// <summary>One thing that happens on the link: what the device meant to send, and the bytes that arrive.</summary>
internal sealed record Step<TMessage>(TMessage Message, byte[] Bytes, Fate Fate = Fate.Intact)
    where TMessage : struct
{
    public static Step<TMessage> Noise(params byte[] bytes) => new(default, bytes, Fate.Noise);

    /// <summary>What became of a packet, told from the bytes that arrived in its place.</summary>
    public static Step<TMessage>[] Arrived(Step<TMessage> sent, ReadOnlySpan<byte> arrived) => arrived switch
    {
        [] => [sent.Lost()],
        _ when arrived.SequenceEqual(sent.Bytes) => [sent],
        _ when arrived.StartsWith(sent.Bytes) => [sent, Noise([.. arrived[sent.Bytes.Length..]])],
        _ => [sent.Damaged([.. arrived])],
    };

    public Step<TMessage> Lost() => new(Message, [], Fate.Lost);

    public Step<TMessage> Damaged(byte[] arrived) => new(Message, arrived, Fate.Damaged);

    /// <summary>The same packet with bits set that carry no meaning.</summary>
    public Step<TMessage> WithSpareBits(int index, int bits)
    {
        byte[] changed = [.. Bytes];
        changed[index] |= (byte)bits;
        return this with { Bytes = changed };
    }
}
