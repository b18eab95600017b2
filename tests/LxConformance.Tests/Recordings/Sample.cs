using System.Text;
using LxConformance.Foundation;
using LxConformance.Recordings;
using LxConformance.Recordings.Export;
using LxConformance.Recordings.Import;

namespace LxConformance.Tests.Recordings;

/// <summary>Small recordings, and short ways to read and write them in memory.</summary>
internal static class Sample
{
    /// <summary>2024-06-01T09:00:00.25Z.</summary>
    public const double Start = 1_717_232_400.25;

    public static IEnumerable<string> Formats => ["json", "csv", "mat", "edf", "bdf"];

    public static Samples Tone(double hertz, double rate, long length, double peak = 1, double offset = 0) =>
        Samples.Computed(length, index => offset + peak * Math.Sin(2 * Math.PI * hertz * index / rate));

    /// <summary>Two EEG channels, one with a large offset, a count and a flag, with annotations and metadata.</summary>
    public static Recording Session(int length = 750, double rate = 250) => new(
        [
            new("Fp1", Units.Microvolt, Tone(10, rate, length, 50, -126_000)),
            new("Fp2", Units.Microvolt, Tone(3, rate, length, 200)),
            new("light", Units.Count, Samples.Computed(length, index => 1_700_000 + index % 97)),
            new("leadoff_ch1", "", Samples.Computed(length, index => index / 100 % 2)),
        ],
        rate)
    {
        FirstTime = Start,
        Annotations = [new(0.5, 0, "beat"), new(1.25, 0.4, "눈 깜박임")],
        Metadata = new() { ["session_id"] = "s1", ["device_id"] = "band-7" },
    };

    public static ExportSettings As(string extension)
    {
        var (format, compression) = FormatNames.OfPath($".{extension}");
        return new(format!.Value) { Compression = compression };
    }

    public static byte[] Write(Recording recording, ExportSettings settings) => Write(recording, settings, out _);

    public static byte[] Write(Recording recording, ExportSettings settings, out IReadOnlyList<string> warnings)
    {
        using var bytes = new MemoryStream();
        warnings = Exporter.Write(recording, bytes, settings);
        return bytes.ToArray();
    }

    public static string Text(Recording recording, ExportSettings settings) => Encoding.UTF8.GetString(Write(recording, settings));

    public static Recording Read(byte[] bytes, ReadOptions? options = null) =>
        RecordingFile.Open(new MemoryStream(bytes), "in", options);

    public static Recording Read(string text, ReadOptions? options = null) => Read(Encoding.UTF8.GetBytes(text), options);

    public static string Refusal(byte[] bytes) => Assert.Throws<InvalidInputException>(() => Read(bytes).Dispose())!.Message;

    public static string Refusal(string text) => Refusal(Encoding.UTF8.GetBytes(text));

    public static double LargestError(Samples actual, Samples expected)
    {
        actual.Length.Should().Be(expected.Length);
        return actual.Values().Zip(expected.Values(), (first, second) => Math.Abs(first - second)).Max();
    }
}
