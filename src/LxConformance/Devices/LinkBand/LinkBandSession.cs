using System.Text;
using System.Text.Json.Nodes;
using LxConformance.Analysis;
using LxConformance.Foundation;
using LxConformance.Physiology;
using LxConformance.Recordings;
using LxConformance.Recordings.Edf;
using LxConformance.Recordings.Export;

namespace LxConformance.Devices.LinkBand;

/// <summary>Writes a folder with one person's EEG, PPG and acceleration, raw and processed, and the truth about them.</summary>
internal sealed class LinkBandSession(LinkBandSettings settings, ExportSettings export)
{
    private const string MetadataFile = "meta.json";
    private const int MetadataFileVersion = 1;

    private readonly Dictionary<string, IReadOnlyList<string>> written = [];
    private readonly JsonObject descriptions = [];

    /// <summary>Whether the data files cannot hold all that describes them, which then goes in a file beside them.</summary>
    private bool DescribesBeside => export.IsBare || export.IsEdf;

    private AnalysisOptions Analysis => new() { Job = export.Job, PulseIsCleanModel = settings.Session.Subject.Realism == Realism.Clean };

    /// <summary>Writes all the files or none, and returns each one's name with the lossy steps taken for it.</summary>
    public static IReadOnlyDictionary<string, IReadOnlyList<string>> Write(
        LinkBandSettings settings, ExportSettings export, string folder)
    {
        settings.Validate();
        var session = new LinkBandSession(settings, export with { Layout = settings.Layout });
        OutputFile.WriteAll(session.Files().Select(file => (SessionSettings.PathFor(folder, file.Name), file.Write)));
        return session.written;
    }

    private static bool Concerns(TruthEvent happened, LinkBandSensor sensor) => happened switch
    {
        StateEvent or ArtefactEvent { Episode.Kind: Incident.Movement } => true,
        ArtefactEvent => sensor == LinkBandSensor.Eeg,
        _ => sensor == LinkBandSensor.Ppg,
    };

    // Each file is written before the next is asked for, so only one sensor's samples exist at a time.
    private IEnumerable<(string Name, Action<Stream> Write)> Files()
    {
        var recorder = new LinkBandRecorder(settings, export.Job);
        var table = new SessionTable(settings);
        foreach (var sensor in LinkBandSensor.All)
        {
            using var raw = Described(recorder.Record(sensor), sensor, out var indices);
            yield return DataFile(raw, sensor, "raw");

            var processing = LinkBandProcessing.For(sensor, settings.Session.Subject.MainsHz);
            using var filtered = processing.Apply(raw, export.Job);
            using var columns = export is { IncludeIndices: true, IsEdf: false }
                ? LinkBandIndices.For(sensor).Columns(raw, Analysis)
                : null;
            var metadata = raw.Metadata.Copy();
            metadata[MetadataKeys.DataType] = "processed";
            metadata[MetadataKeys.Processing] = processing.Describe();
            metadata[MetadataKeys.Indices] = indices;
            var processed = filtered with { Channels = [.. filtered.Channels, .. columns?.Channels ?? []], Metadata = metadata };
            yield return DataFile(processed, sensor, "processed");
            table.Add(sensor, columns);
        }

        if (export is { IncludeIndices: true, Format: RecordingFormat.Csv or RecordingFormat.Mat })
        {
            var name = SessionTable.FileName + export.Extension;
            yield return (name, output => written[name] = table.Write(output, export));
        }

        if (DescribesBeside && descriptions.Any(file => file.Value!.AsObject().Count > 0))
        {
            var whole = new JsonObject
            {
                ["format"] = "lxconf-linkband-meta",
                ["version"] = MetadataFileVersion,
                ["files"] = descriptions,
            };
            written[MetadataFile] = [];
            yield return (MetadataFile, output => output.Write(Encoding.UTF8.GetBytes(JsonText.Document(whole))));
        }

        written[SessionSettings.TruthFileName] = [];
        yield return (SessionSettings.TruthFileName, output => settings.Session.WriteTruth(output, LinkBandFrontEnd.Site));
    }

    private Recording Described(Recording raw, LinkBandSensor sensor, out JsonObject indices)
    {
        var metadata = LinkBandMetadata.Of(raw, sensor, settings);
        (metadata[MetadataKeys.QualityMetrics], indices) = LinkBandIndices.For(sensor).OfSession(raw, Analysis);
        var truth = settings.Session.NewBody().Truth(LinkBandFrontEnd.Site).Until(settings.Session.Duration)
            .Where(happened => Concerns(happened, sensor));
        return raw with { Metadata = metadata, Annotations = export.HoldsAnnotations ? TruthAnnotations.Of(truth) : [] };
    }

    private (string, Action<Stream>) DataFile(Recording recording, LinkBandSensor sensor, string dataType)
    {
        var name = $"{sensor.Name.ToLowerInvariant()}_{dataType}{export.Extension}";
        if (DescribesBeside)
        {
            descriptions[name] = ExportMetadata.Sections(recording.Resampled(export.Rate ?? recording.Rate), export, encoding: null);
        }

        var kept = export.IsEdf ? recording.Metadata.Only(EdfWriter.MetadataKept) : export.IsBare ? [] : recording.Metadata;
        return (name, output =>
            written[name] = [.. recording.Warnings, .. Exporter.Write(recording with { Metadata = kept }, output, export)]);
    }
}
