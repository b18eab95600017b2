using LxConformance.Recordings;
using LxConformance.Recordings.Export;

namespace LxConformance.Fuzz;

/// <summary>A recording, read and then written in a format that its length chooses.</summary>
internal sealed class RecordingTarget(params RecordingFormat[] formats) : FuzzTarget
{
    public override IEnumerable<byte[]> Seeds()
    {
        var plain = new Recording([new("Fp1", Units.Microvolt, Samples.Computed(12, index => index * index - 20.5))], Rate: 4);
        var full = plain with
        {
            Channels = [.. plain.Channels, new("leadoff_ch1", "", Samples.Computed(12, index => index / 4 % 2))],
            FirstTime = 1_717_232_400.25,
            Annotations = [new(0.5, 0, "beat"), new(1.25, 0.4, "눈")],
            Metadata = new() { ["session_id"] = "s1", ["device_id"] = "band-7" },
        };
        foreach (var settings in formats.Select(format => new ExportSettings(format)))
        {
            yield return Written(plain, settings);
            yield return Written(full, settings);
            yield return Written(full, settings.IsEdf ? settings with { Rate = 2.5 } : settings with { Delta = true, EightBit = true });
        }
    }

    protected override void Run(byte[] input)
    {
        using var recording = RecordingFile.Open(new MemoryStream(input), Source);
        Require(recording.Channels.All(channel => channel.Samples.Length == recording.Length), "channels are equally long");
        Require(recording.Channels.All(channel => channel.Samples.Values().All(double.IsFinite)), "every sample is finite");
        var all = Enum.GetValues<RecordingFormat>();
        Exporter.Write(recording, Stream.Null, new(all[input.Length % all.Length]));
    }

    private static byte[] Written(Recording recording, ExportSettings settings)
    {
        using var bytes = new MemoryStream();
        Exporter.Write(recording, bytes, settings);
        return bytes.ToArray();
    }
}
