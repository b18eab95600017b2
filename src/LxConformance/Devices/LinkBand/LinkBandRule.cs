namespace LxConformance.Devices.LinkBand;

internal enum LinkBandLevel
{
    Must,
    Should,

    /// <summary>Several forms are right, and the finding says which was seen.</summary>
    Info,
}

/// <summary>
/// A rule for Link Band files. <paramref name="Clause"/> names a section of the data formats document, or an observation.
/// </summary>
internal sealed record LinkBandRule(string Id, LinkBandLevel Level, string Clause, string Explanation)
{
    public static LinkBandRule Readable { get; } = new("LB-READABLE", LinkBandLevel.Must, "File formats; Data compression; Export formats",
        "The file is well-formed JSON, CSV, MAT, EDF or BDF, whole after any gzip or lz4, and holds samples that are numbers.");

    public static LinkBandRule Layout { get; } = new("LB-LAYOUT", LinkBandLevel.Info, "File formats; observed in SDK files",
        "The document has metadata and one array per column. The SDK writes a list of records with other names, rates and ranges, and "
        + "no metadata. The document lists EDF and BDF without a layout. All are accepted, and a reader should expect all.");

    public static LinkBandRule Timestamp { get; } = new("LB-TIMESTAMP", LinkBandLevel.Must, "File formats; Export settings",
        "A column named timestamp gives every sample's time, in seconds or as ISO 8601.");

    public static LinkBandRule Length { get; } = new("LB-LENGTH", LinkBandLevel.Must, "File formats, JSON",
        "Every column has one value for each timestamp.");

    public static LinkBandRule Channels { get; } = new("LB-CHANNELS", LinkBandLevel.Must, "Supported sensor data",
        "A file holds a sensor's channels: 1 to 8 of EEG (CH1…), one of PPG (PPG), or three axes (ACC_X, ACC_Y, ACC_Z). "
        + "The metadata's sensor_type and channels agree with the columns.");

    public static LinkBandRule OneSensor { get; } = new("LB-ONE-SENSOR", LinkBandLevel.Should, "File formats, by example",
        "A file of samples holds one sensor, as all of the document's examples do.");

    public static LinkBandRule Range { get; } = new("LB-RANGE", LinkBandLevel.Must, "Supported sensor data",
        "Raw samples fit 16 bits: signed for EEG and ACC, unsigned for PPG. Fractions pass, since the document's examples have them. "
        + "A file that does not say whether it is raw may be processed, and so may have PPG below zero.");

    public static LinkBandRule Missing { get; } = new("LB-MISSING", LinkBandLevel.Should, "File formats",
        "No sample is empty or null. The document shows none, and does not say what one would mean.");

    public static LinkBandRule TimeOrder { get; } = new("LB-TIME-ORDER", LinkBandLevel.Should, "File formats; observed in SDK files",
        "Timestamps rise. Some SDK files space a packet's samples wrongly and step back at the next packet; their samples are in order.");

    public static LinkBandRule TimeSpacing { get; } =
        new("LB-TIME-SPACING", LinkBandLevel.Should, "File formats; observed in SDK files",
            "Timestamps are one sampling period apart. A step of more than 1.6 periods is a gap. "
            + "SDK files often have gaps between packets.");

    public static LinkBandRule Rate { get; } = new("LB-RATE", LinkBandLevel.Must, "Common metadata",
        "The metadata's sampling_rate is within our own 2% of the rate at which the timestamps advance.");

    public static LinkBandRule UsualRate { get; } = new("LB-USUAL-RATE", LinkBandLevel.Info, "Supported sensor data",
        "EEG is at 250 Hz, PPG at 100 Hz and ACC at 50 Hz by default. Other rates are allowed; "
        + "the SDK stamps PPG at 50 Hz and ACC at 30 Hz.");

    public static LinkBandRule AccelerationUnit { get; } =
        new("LB-ACC-UNIT", LinkBandLevel.Info, "Supported sensor data; File formats, CSV",
            "The document says that acceleration is in mg, but its example is in g, and the SDK writes about 16384 counts to one g.");

    public static LinkBandRule Metadata { get; } = new("LB-METADATA", LinkBandLevel.Must, "Common metadata; Sensor metadata; File formats",
        "Metadata, when it is exported, has device_id, session_id, start_time, duration and sampling_rate. Times are ISO 8601, numbers "
        + "are positive, sensor_type is EEG, PPG or ACC, and data_type is raw or processed.");

    public static LinkBandRule FullMetadata { get; } =
        new("LB-METADATA-FULL", LinkBandLevel.Should, "Common metadata; Sensor metadata",
            "Metadata also has end_time, data_points, file_version, sensor_type, data_type and its sensor's own fields. The document lists "
            + "them, but its examples leave some out.");

    public static LinkBandRule Extent { get; } = new("LB-EXTENT", LinkBandLevel.Must, "Common metadata",
        "start_time, end_time and duration agree with the timestamps to within a second, or two periods if that is longer; the "
        + "tolerance is ours. data_points counts the samples, of one channel or of all.");

    public static LinkBandRule Processing { get; } = new("LB-PROCESSING", LinkBandLevel.Should, "File formats, processed data",
        "Processed data has a processing object that lists its filters, with the settings of each band-pass and notch.");

    public static LinkBandRule Figures { get; } = new("LB-FIGURES", LinkBandLevel.Must, "Quality metrics; Analytics indices",
        "Quality metrics and indices, which export settings may leave out, lie within what their definitions allow: percentages from "
        + "0 to 100, the relaxation index from 0 to 1, and hemispheric balance from -1 to 1.");

    public static LinkBandRule UsualFigures { get; } = new("LB-USUAL-FIGURES", LinkBandLevel.Should, "Quality metrics, by example",
        "Figures for which the document gives only examples are on the examples' scale: the signal quality index from 0 to 1, "
        + "and static_periods and frequency_analysis from 0 to 100.");

    public static IReadOnlyList<LinkBandRule> All { get; } =
    [
        Readable, Layout, Timestamp, Length, Channels, Range, Missing, TimeOrder, TimeSpacing, Rate, UsualRate, AccelerationUnit,
        Metadata, FullMetadata, Extent, Processing, Figures, OneSensor, UsualFigures,
    ];
}
