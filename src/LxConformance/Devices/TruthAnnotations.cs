using LxConformance.Foundation;
using LxConformance.Physiology;
using LxConformance.Recordings;

namespace LxConformance.Devices;

/// <summary>A body's truth, worded for the annotations of a recording.</summary>
internal static class TruthAnnotations
{
    public static IReadOnlyList<Annotation> Of(IEnumerable<TruthEvent> events) => [.. events.Select(Of).OrderBy(note => note.Onset)];

    private static Annotation Of(TruthEvent happened) => happened switch
    {
        BeatEvent { Kind: BeatKind.Ectopic or BeatKind.Missed } beat => new(beat.Time, 0, $"{EnumWords.Of(beat.Kind)} beat"),
        BeatEvent beat => new(beat.Time, 0, "beat"),
        BreathEvent breath => new(breath.Time, breath.Length, "breath"),
        PauseEvent pause => new(pause.Time, pause.Length, "breathing pause"),
        ArtefactEvent { Episode: var episode } => new(episode.Start, episode.Length, EnumWords.Of(episode.Kind)),
        StateEvent { Subject: var subject } =>
            new(happened.Time, 0, $"{EnumWords.Of(subject.State)}/{EnumWords.Of(subject.Activity)}"),
        _ => throw new ArgumentOutOfRangeException(nameof(happened)),
    };
}
