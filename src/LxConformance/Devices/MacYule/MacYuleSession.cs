using LxConformance.Foundation;
using LxConformance.Recordings.Export;

namespace LxConformance.Devices.MacYule;

/// <summary>Writes a folder with the rig's recording of one person, and the truth about them.</summary>
internal static class MacYuleSession
{
    /// <summary>Writes both files or neither, and returns the recording's name with the lossy steps taken for it.</summary>
    public static (string Name, IReadOnlyList<string> Warnings) Write(
        SessionSettings session, IEnumerable<TimeSpan> gainCommands, ExportSettings export, string folder)
    {
        using var recorded = MacYuleRig.Record(session.NewBody(), session.Duration, gainCommands, export.Job);
        var recording = recorded with
        {
            FirstTime = session.Start ?? 0,
            Metadata = export.IsBare || export.IsEdf ? [] : recorded.Metadata,
            Annotations = export.HoldsAnnotations
                ? [.. TruthAnnotations.Of(session.NewBody().Truth(MacYuleRig.Site).Until(session.Duration)).Concat(recorded.Annotations)
                    .OrderBy(note => note.Onset)]
                : [],
        };
        var name = $"macyule{export.Extension}";
        IReadOnlyList<string> warnings = [];
        OutputFile.WriteAll(
        [
            (SessionSettings.PathFor(folder, name), output => warnings = Exporter.Write(recording, output, export)),
            (SessionSettings.PathFor(folder, SessionSettings.TruthFileName), output => session.WriteTruth(output, MacYuleRig.Site)),
        ]);
        return (name, warnings);
    }
}
