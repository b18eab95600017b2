using System.Text.Json.Nodes;

namespace LxConformance.Recordings.Export;

/// <summary>What a format's writer is to put in a file. <paramref name="metadata"/> is null when it is to be left out.</summary>
internal sealed class ExportFile(Recording recording, ExportSettings settings, JsonObject? metadata)
{
    public const string TimeName = "timestamp";

    // Digits past the microsecond are only the noise of arithmetic.
    private const int TimeDecimals = 6;

    public Recording Recording => recording;

    public ExportSettings Settings => settings;

    public JsonObject? Metadata => metadata;

    public List<string> Warnings { get; } = [.. recording.Warnings];

    /// <summary>The time column, in seconds. Timestamps that came from a file keep every digit.</summary>
    public Samples Times => settings.TimeFormat == TimeFormat.Relative
        ? recording.Times.Map(time => Decimals.Round(time - recording.FirstTime, TimeDecimals))
        : recording.Timestamps ?? recording.Times.Map(time => Decimals.Round(time, TimeDecimals));

    /// <summary>A name of at most <paramref name="longest"/> characters that is not yet in <paramref name="taken"/>, and is added to it.</summary>
    public static string Distinct(string name, HashSet<string> taken, int longest)
    {
        for (var number = 1; ; number++)
        {
            var suffix = number == 1 ? "" : $"_{number}";
            var candidate = name[..Math.Min(name.Length, longest - suffix.Length)] + suffix;
            if (taken.Add(candidate))
            {
                return candidate;
            }
        }
    }

    /// <summary>A channel's values with NaN where it has none, for formats that can say so.</summary>
    public static void ReadWithGaps(Channel channel, long start, Span<double> block)
    {
        channel.Samples.Read(start, block);
        if (channel.Absent is { } absent)
        {
            Span<double> marks = stackalloc double[block.Length];
            absent.Read(start, marks);
            for (var i = 0; i < block.Length; i++)
            {
                block[i] = marks[i] == 0 ? block[i] : double.NaN;
            }
        }
    }

    /// <summary>Passes over the recording a block at a time, as (first sample, count), showing progress as one of several passes.</summary>
    public IEnumerable<(long Start, int Count)> Blocks(int pass = 0, int passes = 1)
    {
        for (long start = 0; start < recording.Length; start += Samples.BlockLength)
        {
            settings.Job.Advance("writing", pass + (double)start / recording.Length, passes);
            yield return (start, (int)Math.Min(Samples.BlockLength, recording.Length - start));
        }
    }

    /// <summary>Each sample's time and channel values, in one array that the next row overwrites.</summary>
    public IEnumerable<double[]> Rows()
    {
        Channel[] columns = [new(TimeName, "s", Times), .. recording.Channels];
        var blocks = columns.Select(_ => new double[Math.Min(Samples.BlockLength, recording.Length)]).ToArray();
        var row = new double[columns.Length];
        foreach (var (start, count) in Blocks())
        {
            for (var column = 0; column < columns.Length; column++)
            {
                ReadWithGaps(columns[column], start, blocks[column].AsSpan(0, count));
            }

            for (var i = 0; i < count; i++)
            {
                for (var column = 0; column < columns.Length; column++)
                {
                    row[column] = blocks[column][i];
                }

                yield return row;
            }
        }
    }

    public void WarnOfLostAnnotations(string format)
    {
        if (recording.Annotations.Count > 0)
        {
            Warnings.Add(FormattableString.Invariant($"{format} has no place for annotations, so {recording.Annotations.Count:N0} are left out"));
        }
    }
}
