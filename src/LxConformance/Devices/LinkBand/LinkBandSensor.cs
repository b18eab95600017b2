using System.Text.RegularExpressions;

namespace LxConformance.Devices.LinkBand;

/// <summary>One of the Link Band's sensors, as its document specifies it and as its SDK was observed to record it.</summary>
internal sealed partial record LinkBandSensor(
    string Name, double Rate, double SdkRate, (int Least, int Most) Channels, (int Least, int Most) Range)
{
    public static LinkBandSensor Eeg { get; } = new("EEG", 250, 250, (1, 8), (short.MinValue, short.MaxValue))
    {
        ColumnName = EegColumn(),
        MetadataKeys = ["channels", "reference", "impedance", "electrode_positions"],
    };

    public static LinkBandSensor Ppg { get; } = new("PPG", 100, 50, (1, 1), (ushort.MinValue, ushort.MaxValue))
    {
        ColumnName = PpgColumn(),
        MetadataKeys = ["wavelength", "led_current", "gain", "contact_quality"],
    };

    public static LinkBandSensor Acc { get; } = new("ACC", 50, 30, (3, 3), (short.MinValue, short.MaxValue))
    {
        ColumnName = AccColumn(),
        MetadataKeys = ["range", "resolution", "axes", "orientation"],
    };

    public static IReadOnlyList<LinkBandSensor> All { get; } = [Eeg, Ppg, Acc];

    /// <summary>Matches this sensor's columns in either layout.</summary>
    public required Regex ColumnName { get; init; }

    public required IReadOnlyList<string> MetadataKeys { get; init; }

    /// <summary>Whether only the SDK names a column so.</summary>
    public static bool IsSdkColumn(string name) =>
        name is "red" or "ir" or "x" or "y" or "z" || name.StartsWith("leadoff_", StringComparison.Ordinal);

    [GeneratedRegex("^ch[0-9]+$", RegexOptions.IgnoreCase)]
    private static partial Regex EegColumn();

    [GeneratedRegex("^(ppg[0-9]*|red|ir)$", RegexOptions.IgnoreCase)]
    private static partial Regex PpgColumn();

    [GeneratedRegex("^(acc_)?[xyz]$", RegexOptions.IgnoreCase)]
    private static partial Regex AccColumn();
}
