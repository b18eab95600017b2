using System.IO.Compression;
using K4os.Compression.LZ4.Streams;
using LxConformance.Foundation;

namespace LxConformance.Recordings.Import;

/// <summary>Undoes gzip or lz4, known by its first bytes, within the limits on decompressed size.</summary>
internal static class Decompression
{
    private static ReadOnlySpan<byte> GzipMark => [0x1f, 0x8b, 0x08];

    private static ReadOnlySpan<byte> Lz4Mark => [0x04, 0x22, 0x4d, 0x18];

    public static bool IsCompressed(ReadOnlySpan<byte> head) => head.StartsWith(GzipMark) || head.StartsWith(Lz4Mark);

    /// <summary>The caller still disposes <paramref name="bytes"/>.</summary>
    public static Stream Unwrap(Stream bytes)
    {
        var peeked = new PeekedStream(bytes, Lz4Mark.Length);
        var packed = new MeteredStream(peeked);
        return peeked.Head.StartsWith(GzipMark) ? Limited(new GZipStream(new GzipInput(packed), CompressionMode.Decompress), packed)
            : peeked.Head.StartsWith(Lz4Mark) ? Limited(LZ4Stream.Decode(packed), packed)
            : peeked;
    }

    private static MeteredStream Limited(Stream unpacked, MeteredStream packed) =>
        new(unpacked, total => Check(total, packed.BytesRead));

    public static void Check(long unpacked, long packed)
    {
        RecordingLimits.Require(
            unpacked <= RecordingLimits.DecompressedBytes, "decompressed bytes", RecordingLimits.DecompressedBytes);
        RecordingLimits.Require(
            unpacked <= RecordingLimits.UncheckedBytes + packed * RecordingLimits.Expansion,
            "decompressed bytes for each compressed one; if you trust it, decompress it first",
            RecordingLimits.Expansion);
    }
}
