using System.IO.Compression;
using System.Text.Json.Nodes;
using K4os.Compression.LZ4.Streams;
using LxConformance.Foundation;
using LxConformance.Recordings.Csv;
using LxConformance.Recordings.Storage;
using LxConformance.Recordings.Text;
using static System.FormattableString;

namespace LxConformance.Recordings.Export;

/// <summary>Applies the export settings that all formats share, and hands over to the format's writer.</summary>
internal static class Exporter
{
    private const string FileVersion = "1.0";

    /// <summary>Leaves <paramref name="output"/> open, and returns the lossy steps taken.</summary>
    public static IReadOnlyList<string> Write(Recording recording, Stream output, ExportSettings settings)
    {
        using var store = new SampleStore();
        var export = Prepare(recording with { Warnings = [] }, settings, store);
        using var packed = settings.Compression switch
        {
            Compression.Gzip => new GZipStream(output, CompressionLevel.Optimal, leaveOpen: true),
            Compression.Lz4 => LZ4Stream.Encode(output, new LZ4EncoderSettings { ContentChecksum = true }, leaveOpen: true),
            _ => (Stream?)null,
        };
        Action<ExportFile, Stream> write = settings.Format switch
        {
            _ => CsvWriter.Write,
        };
        write(export, packed ?? output);
        return export.Warnings;
    }

    /// <summary>Refuses settings that contradict one another, which is worth knowing before a long job.</summary>
    public static void Validate(ExportSettings settings)
    {
        var isEdf = settings.Format is RecordingFormat.Edf or RecordingFormat.Bdf;
        var problem = !(settings.EightBit || settings.Delta) ? null
            : isEdf ? "EDF and BDF have a fixed sample width"
            : settings.Layout == Layout.Sdk ? "the SDK's layout has no metadata to describe them"
            : settings.IncludeMetadata == false ? "the file cannot be read back without its metadata"
            : null;
        if (problem is not null)
        {
            throw new InvalidInputException($"8-bit and delta coding cannot be used here: {problem}");
        }
    }

    private static ExportFile Prepare(Recording recording, ExportSettings settings, SampleStore store)
    {
        Validate(settings);
        if (recording.Length == 0)
        {
            throw new InvalidInputException("there are no samples to write");
        }

        if (settings.TimeFormat == TimeFormat.Iso8601 && recording.Start is null)
        {
            throw new InvalidInputException("ISO 8601 times need a date, and this recording has none; give one with --start");
        }

        recording = Resample(WithDistinctNames(recording), settings.Rate ?? recording.Rate);
        JsonObject? encoding = null;
        if (settings.EightBit || settings.Delta)
        {
            (recording, encoding) = SampleCoding.Encode(recording, settings.EightBit, settings.Delta, settings.Decimals, store);
        }

        if (settings.Decimals is { } decimals)
        {
            recording = Round(recording, decimals, settings.Job);
        }

        var described = settings.IncludeMetadata ?? (encoding is not null || settings.Format != RecordingFormat.Csv);
        var metadata = described ? Describe(recording, settings, encoding) : null;
        return new(settings.IncludeAnnotations ? recording : recording with { Annotations = [] }, settings, metadata);
    }

    private static Recording WithDistinctNames(Recording recording)
    {
        var taken = new HashSet<string> { ExportFile.TimeName };
        var channels = recording.Channels.Select(channel => channel with { Name = ExportFile.Distinct(channel.Name, taken, int.MaxValue) }).ToList();
        return channels.Select(channel => channel.Name).SequenceEqual(recording.Channels.Select(channel => channel.Name))
            ? recording
            : (recording with { Channels = channels }).Warn("channels that shared a name are numbered");
    }

    private static Recording Resample(Recording recording, double rate)
    {
        var resampled = recording.Resampled(rate);
        if (rate != recording.Rate && recording.Timing is { Breaks.Count: > 0 })
        {
            resampled = resampled.Warn("resampling takes the samples as evenly spaced; jumps in the timestamps become annotations");
        }

        return rate < recording.Rate
            ? resampled.Warn(Invariant($"down-sampled from {recording.Rate:G6} to {rate:G6} Hz, which filters out what is above {0.4 * rate:G6} Hz"))
            : resampled;
    }

    private static Recording Round(Recording recording, int decimals, Job job)
    {
        job.Interrupted.ThrowIfCancellationRequested();
        var changes = recording.Channels.Any(channel => channel.Samples.Values().Any(value => Decimals.Round(value, decimals) != value));
        var channels = recording.Channels.Select(channel => channel with { Samples = channel.Samples.Map(value => Decimals.Round(value, decimals)) });
        return changes ? (recording with { Channels = [.. channels] }).Warn($"values are rounded to {decimals} decimals") : recording;
    }

    private static JsonObject Describe(Recording recording, ExportSettings settings, JsonObject? encoding)
    {
        var metadata = MetadataKeys.Descriptive(recording.Metadata)
            .Without(settings.IncludeQualityMetrics ? "" : MetadataKeys.QualityMetrics, settings.IncludeIndices ? "" : MetadataKeys.Indices);
        var signals = recording.Channels.Where(channel => !channel.IsStepwise).ToList();
        metadata[MetadataKeys.SamplingRate] = recording.Rate;
        metadata[MetadataKeys.Channels] = new JsonArray([.. signals.Select(channel => JsonValue.Create(channel.Name))]);
        metadata[MetadataKeys.Units] = new JsonObject(recording.Channels
            .Where(channel => channel.Unit.Length > 0 || ChannelNames.ImpliedUnit(channel.Name).Length > 0)
            .Select(channel => KeyValuePair.Create(channel.Name, (JsonNode?)channel.Unit)));
        var span = recording.Times[recording.Length - 1] - recording.FirstTime + 1 / recording.Rate;
        var duration = Decimals.Round(recording.Timing is { Breaks.Count: > 0 } && span > 0 ? span : recording.Seconds, 6);
        if (recording.Start is not null && Recording.IsEpochTime(recording.FirstTime + duration))
        {
            metadata[MetadataKeys.StartTime] = TimeText.Format(recording.FirstTime);
            metadata[MetadataKeys.EndTime] = TimeText.Format(recording.FirstTime + duration);
        }

        metadata[MetadataKeys.Duration] = duration;
        metadata[MetadataKeys.DataPoints] = recording.Length;
        metadata[MetadataKeys.FileVersion] = FileVersion;
        if (encoding is not null)
        {
            metadata[MetadataKeys.Encoding] = encoding;
        }

        return metadata;
    }
}
