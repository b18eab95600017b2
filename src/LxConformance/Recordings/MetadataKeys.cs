using System.Text.Json.Nodes;

namespace LxConformance.Recordings;

/// <summary>The names in a file's metadata: the Link Band document's, and ours for what it leaves open.</summary>
internal static class MetadataKeys
{
    public const string DeviceId = "device_id";
    public const string SessionId = "session_id";
    public const string SensorType = "sensor_type";
    public const string DataType = "data_type";
    public const string SamplingRate = "sampling_rate";
    public const string Channels = "channels";
    public const string StartTime = "start_time";
    public const string EndTime = "end_time";
    public const string Duration = "duration";
    public const string DataPoints = "data_points";
    public const string FileVersion = "file_version";
    public const string QualityMetrics = "quality_metrics";
    public const string Indices = "analytics_indices";
    public const string ElectrodePositions = "electrode_positions";
    public const string Processing = "processing";
    public const string Metadata = "metadata";

    // Ours.
    public const string Annotations = "annotations";
    public const string Onset = "onset";
    public const string AnnotationText = "text";
    public const string Labels = "labels";
    public const string Patient = "patient";
    public const string Units = "units";
    public const string Encoding = "encoding";

    /// <summary>The names that stand beside the samples in a JSON or MAT file.</summary>
    public static readonly string[] Sections = [Metadata, QualityMetrics, Indices, Annotations, Labels];

    // These follow from the samples, so they would be stale after a conversion.
    private static readonly string[] Computed =
        [SamplingRate, Channels, StartTime, EndTime, Duration, DataPoints, FileVersion, Units, Encoding, Labels];

    public static JsonObject Descriptive(JsonObject metadata) => metadata.Without(Computed);
}
