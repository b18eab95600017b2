using LxConformance.Foundation;
using LxConformance.Physiology;
using LxConformance.Recordings.Export;

namespace LxConformance.Devices.MacYule;

/// <summary>Writes a folder with the rig's recording of one person, and the truth about them.</summary>
internal static class MacYuleSession
{
    public const string TruthFile = "truth.jsonl";

    /// <summary>Writes both files or neither, and returns the recording's name with the lossy steps taken for it.</summary>
    public static (string Name, IReadOnlyList<string> Warnings) Write(
        SessionSettings session, IEnumerable<TimeSpan> gainCommands, ExportSettings export, string folder)
    {
        using var recorded = MacYuleRig.Record(NewBody(), session.Duration, gainCommands, export.Job);
        var recording = recorded with
        {
            FirstTime = session.Start ?? 0,
            Metadata = export.IsBare || export.IsEdf ? [] : recorded.Metadata,
            Annotations = export.HoldsAnnotations
                ? [.. TruthAnnotations.Of(NewBody().Truth(MacYuleRig.Site).Until(session.Duration)).Concat(recorded.Annotations)
                    .OrderBy(note => note.Onset)]
                : [],
        };
        var name = $"macyule{export.Extension}";
        IReadOnlyList<string> warnings = [];
        OutputFile.WriteAll(
        [
            (Path.Combine(folder, name), output => warnings = Exporter.Write(recording, output, export)),
            (Path.Combine(folder, TruthFile), output => new TruthWriter(output, NewBody(), MacYuleRig.Site).Finish(session.Duration)),
        ]);
        return (name, warnings);

        Body NewBody() => new(session.Subject, session.Seed);
    }
}
