using System.IO.Compression;
using System.Text.Json.Nodes;
using K4os.Compression.LZ4.Streams;
using LxConformance.Foundation;
using LxConformance.Recordings.Csv;
using LxConformance.Recordings.Edf;
using LxConformance.Recordings.Json;
using LxConformance.Recordings.Mat;
using LxConformance.Recordings.Storage;
using static System.FormattableString;

namespace LxConformance.Recordings.Export;

/// <summary>Applies the export settings that all formats share, and hands over to the format's writer.</summary>
internal static class Exporter
{
    /// <summary>Leaves <paramref name="output"/> open, and returns the lossy steps taken.</summary>
    public static IReadOnlyList<string> Write(Recording recording, Stream output, ExportSettings settings)
    {
        using var store = new SampleStore();
        var file = Prepare(recording with { Warnings = [] }, settings, store);
        using var packed = settings.Compression switch
        {
            Compression.Gzip => new GZipStream(output, CompressionLevel.Optimal, leaveOpen: true),
            Compression.Lz4 => LZ4Stream.Encode(output, new LZ4EncoderSettings { ContentChecksum = true }, leaveOpen: true),
            _ => (Stream?)null,
        };
        Action<ExportFile, Stream> write = settings.Format switch
        {
            RecordingFormat.Json => JsonWriter.Write,
            RecordingFormat.Csv => CsvWriter.Write,
            RecordingFormat.Mat => MatWriter.Write,
            _ => EdfWriter.Write,
        };
        write(file, packed ?? output);
        return file.Warnings;
    }

    private static ExportFile Prepare(Recording recording, ExportSettings settings, SampleStore store)
    {
        settings.Validate();
        if (recording.Length == 0)
        {
            throw new InvalidInputException("there are no samples to write");
        }

        if (settings.TimeFormat == TimeFormat.Iso8601 && recording.Start is null)
        {
            throw new InvalidInputException("ISO 8601 times need a date, and this recording has none; give one with --start");
        }

        if (settings is { IsBare: true, IncludeMetadata: not false } && recording.Metadata.Count > 0)
        {
            recording = recording.Warn(settings.Layout == Layout.Sdk
                ? "the SDK's layout has no place for metadata, which is left out"
                : "metadata is left out of CSV unless --include asks for it");
        }

        recording = ColumnNaming.For(settings.IncludeIndices ? recording : WithoutIndexColumns(recording), settings);
        recording = Resample(recording, settings.Rate ?? recording.Rate);
        recording = recording with { Channels = [.. recording.Channels.Select(channel => Interruptible(channel, settings.Job))] };
        JsonObject? encoding = null;
        if (settings.IsCoded)
        {
            (recording, encoding) = SampleCoding.Encode(recording, settings.EightBit, settings.Delta, settings.Decimals, store);
        }

        recording = settings.Decimals is { } decimals ? Round(recording, decimals) : recording;
        recording = settings.IncludeAnnotations ? recording : recording with { Annotations = [] };
        if (!settings.HoldsAnnotations && recording.Annotations.Count > 0)
        {
            recording =
                recording.Warn(Invariant($"this format has no place for annotations; {recording.Annotations.Count:N0} left out"));
        }

        return new(recording, settings, settings.IsBare ? [] : ExportMetadata.Sections(recording, settings, encoding));
    }

    // Several steps pass over all the samples before any is written.
    private static Channel Interruptible(Channel channel, Job job) =>
        channel with { Samples = channel.Samples.Until(job.Interrupted) };

    private static Recording WithoutIndexColumns(Recording recording) =>
        recording.Metadata[MetadataKeys.Indices] is JsonObject indices
        && recording.Channels.Where(channel => !indices.ContainsKey(channel.Name)).ToList() is [_, ..] others
            ? recording with { Channels = others }
            : recording;

    private static Recording Resample(Recording recording, double rate)
    {
        var resampled = recording.Resampled(rate);
        if (rate != recording.Rate && recording.Timing is { Breaks.Count: > 0 })
        {
            resampled = resampled.Warn("resampling takes the samples as evenly spaced; jumps in the timestamps become annotations");
        }

        return rate < recording.Rate
            ? resampled.Warn(
                Invariant($"down-sampling from {recording.Rate:G6} to {rate:G6} Hz filters out what is above {0.4 * rate:G6} Hz"))
            : resampled;
    }

    private static Recording Round(Recording recording, int decimals)
    {
        if (recording.Channels.All(channel => channel.Samples.Values().All(value => Decimals.Round(value, decimals) == value)))
        {
            return recording;
        }

        var rounded = recording.Channels.Select(channel =>
            channel with { Samples = channel.Samples.Map(value => Decimals.Round(value, decimals)) });
        return (recording with { Channels = [.. rounded] }).Warn($"values are rounded to {decimals} decimals");
    }
}
