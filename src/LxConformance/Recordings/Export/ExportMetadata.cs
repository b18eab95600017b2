using System.Text.Json.Nodes;
using LxConformance.Recordings.Text;

namespace LxConformance.Recordings.Export;

/// <summary>The sections that describe a file, as the Link Band document names them.</summary>
internal static class ExportMetadata
{
    private const string FileVersion = "1.0";

    public static JsonObject Sections(Recording recording, ExportSettings settings, JsonObject? encoding)
    {
        var sections = new JsonObject();
        if (settings.IncludeMetadata != false)
        {
            sections[MetadataKeys.Metadata] = Describe(recording, encoding);
        }

        Copy(MetadataKeys.QualityMetrics, settings.IncludeQualityMetrics);
        Copy(MetadataKeys.Indices, settings.IncludeIndices);
        return sections;

        void Copy(string name, bool isWanted)
        {
            if (isWanted && recording.Metadata[name] is { } figures)
            {
                sections[name] = figures.DeepClone();
            }
        }
    }

    private static JsonObject Describe(Recording recording, JsonObject? encoding)
    {
        var metadata = MetadataKeys.Descriptive(recording.Metadata).Without(MetadataKeys.QualityMetrics, MetadataKeys.Indices);
        metadata[MetadataKeys.SamplingRate] = recording.Rate;
        metadata[MetadataKeys.Channels] =
            JsonMembers.List(recording.Channels.Where(channel => !channel.IsStepwise).Select(channel => channel.Name));
        metadata[MetadataKeys.Units] = new JsonObject(recording.Channels
            .Where(channel => channel.Unit.Length > 0 || ChannelNames.ImpliedUnit(channel.Name).Length > 0)
            .Select(channel => KeyValuePair.Create(channel.Name, (JsonNode?)channel.Unit)));

        var span = recording.SpanSeconds;
        var duration = Decimals.Round(recording.Timing is { Gaps.Count: > 0 } && span > 0 ? span : recording.Seconds, 6);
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
