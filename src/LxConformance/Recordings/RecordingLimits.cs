using LxConformance.Foundation;

namespace LxConformance.Recordings;

/// <summary>What is refused before it can fill the memory or the disk. docs/recordings.md lists the same figures.</summary>
internal static class RecordingLimits
{
    public const int Channels = 1024;
    public const int Nesting = 32;
    public const int Annotations = 1_000_000;
    public const int Labels = 1000;

    /// <summary>For a file's metadata, and for any one string or token.</summary>
    public const int TextBytes = 1 << 20;

    public const long DecompressedBytes = 64L << 30;

    /// <summary>Decompressed over compressed size, once past <see cref="UncheckedBytes"/>. Real signals stay under 50.</summary>
    public const int Expansion = 200;

    public const int UncheckedBytes = 16 << 20;
    public const double LowestRate = 1e-3;
    public const double HighestRate = 1e6;

    /// <summary>Larger values would overflow when squared, and no instrument gives them.</summary>
    public const double LargestValue = 1e100;

    public static void Require(bool isWithin, string what, long limit)
    {
        if (!isWithin)
        {
            throw new InvalidInputException(FormattableString.Invariant($"it exceeds the limit of {limit:N0} {what}"));
        }
    }

    public static double CheckedRate(double rate) => rate is >= LowestRate and <= HighestRate
        ? rate
        : throw new InvalidInputException(
            FormattableString.Invariant($"a sampling rate of {rate:G6} Hz is outside 0.001 Hz to 1 MHz"));
}
