using LxConformance.Foundation;
using LxConformance.Recordings.Edf;
using LxConformance.Recordings.Mat;

namespace LxConformance.Recordings.Export;

/// <summary>Gives channels names that are distinct, and that the format allows.</summary>
internal static class ColumnNaming
{
    public static Recording For(Recording recording, ExportSettings settings)
    {
        HashSet<string> taken =
            [ExportFile.TimeName, .. MetadataKeys.Sections, EdfSignal.AnnotationLabel(false), EdfSignal.AnnotationLabel(true)];
        var channels = recording.Channels.Select((channel, index) =>
        {
            var (name, longest) = Allowed(channel.Name, otherwise: $"channel{index + 1}", settings);
            return channel with { Name = Distinct(name, taken, longest) };
        }).ToList();
        var changes = recording.Channels.Zip(channels).Where(pair => pair.First.Name != pair.Second.Name)
            .Select(pair => $"'{pair.First.Name}' as '{pair.Second.Name}'").ToList();
        return changes.Count == 0
            ? recording
            : (recording with { Channels = channels })
                .Warn($"channels are renamed to suit the format: {Printable.Excerpt(string.Join(", ", changes), 300)}");
    }

    /// <summary>A name of at most <paramref name="longest"/> characters, which is new to <paramref name="taken"/> and joins it.</summary>
    public static string Distinct(string name, HashSet<string> taken, int longest)
    {
        var candidate = name[..Math.Min(name.Length, longest)].TrimEnd();

        // Among very many alike names, counting from 2 each time would take quadratic time.
        for (var number = taken.Count > RecordingLimits.Channels ? taken.Count : 2; !taken.Add(candidate); number++)
        {
            var suffix = $"_{number}";
            candidate = name[..Math.Min(name.Length, longest - suffix.Length)] + suffix;
        }

        return candidate;
    }

    private static (string Name, int Longest) Allowed(string name, string otherwise, ExportSettings settings) => settings switch
    {
        { Format: RecordingFormat.Mat } => (MatFormat.Identifier(name), MatFormat.LongestName),
        { IsEdf: true } => (EdfHeader.Ascii(name, otherwise), EdfSignal.LongestLabel),
        _ => (name.Length > 0 ? name.ReplaceLineEndings(" ") : otherwise, int.MaxValue),
    };
}
