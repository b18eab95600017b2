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
        var channels = recording.Channels.Select((channel, index) => channel with
        {
            Name = settings.Format == RecordingFormat.Mat
                ? Distinct(MatFormat.Identifier(channel.Name), taken, MatFormat.LongestName)
                : settings.IsEdf ? Distinct(EdfHeader.Ascii(channel.Name, $"channel{index + 1}"), taken, EdfSignal.LongestLabel)
                : Distinct(
                    channel.Name.Length > 0 ? channel.Name.ReplaceLineEndings(" ") : $"channel{index + 1}", taken, int.MaxValue),
        }).ToList();
        var changes = recording.Channels.Zip(channels).Where(pair => pair.First.Name != pair.Second.Name)
            .Select(pair => $"'{pair.First.Name}' as '{pair.Second.Name}'").ToList();
        return changes.Count == 0
            ? recording
            : (recording with { Channels = channels })
                .Warn($"channels are renamed to suit the format: {Printable.Excerpt(string.Join(", ", changes), 300)}");
    }

    /// <summary>
    /// A name of at most <paramref name="longest"/> characters that is not yet in <paramref name="taken"/>, and is added to
    /// it.
    /// </summary>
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
}
