using System.IO.Compression;
using K4os.Compression.LZ4.Streams;
using LxConformance.Foundation;

namespace LxConformance.Recordings.Import;

/// <summary>Undoes gzip or lz4, known by its first bytes, within the limits on decompressed size.</summary>
internal static class Decompression
{
    /// <summary>The caller still disposes <paramref name="bytes"/>.</summary>
    public static Stream Unwrap(Stream bytes)
    {
        var peeked = new PeekedStream(bytes, 4);
        var packed = new MeteredStream(peeked);
        return peeked.Head switch
        {
            [0x1f, 0x8b, ..] => Limited(new GZipStream(new GzipInput(packed), CompressionMode.Decompress), packed),
            [0x04, 0x22, 0x4d, 0x18] => Limited(LZ4Stream.Decode(packed), packed),
            _ => peeked,
        };
    }

    private static MeteredStream Limited(Stream unpacked, MeteredStream packed) => new(unpacked, total => Check(total, packed.BytesRead));

    public static void Check(long unpacked, long packed)
    {
        RecordingLimits.Require(unpacked <= RecordingLimits.DecompressedBytes, "decompressed bytes", RecordingLimits.DecompressedBytes);
        RecordingLimits.Require(
            unpacked <= RecordingLimits.UncheckedBytes + packed * RecordingLimits.Expansion,
            "decompressed bytes for each compressed one; if you trust it, decompress it first",
            RecordingLimits.Expansion);
    }
}
