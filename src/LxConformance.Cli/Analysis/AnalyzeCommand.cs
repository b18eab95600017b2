using System.CommandLine;
using LxConformance.Analysis;
using LxConformance.Cli.Conversion;
using LxConformance.Cli.Shell;
using LxConformance.Devices;
using LxConformance.Foundation;
using LxConformance.Protocol;
using LxConformance.Recordings;

namespace LxConformance.Cli.Analysis;

internal sealed class AnalyzeCommand : LxCommand
{
    private readonly Argument<string[]> files = new("FILE")
    {
        Description =
            "A recording or a device capture, or - for standard input. Give several when a session has a file for each sensor.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<bool> json = Shell.Options.Flag(
        "--json", "Print JSON, with every beat and breath, in place of the table.");
    private readonly Option<string?> page = Shell.Options.Text("--report", "FILE", "Also write a page with plots.");
    private readonly Option<bool> keepArtefacts = Shell.Options.Flag("--keep-artefacts", "Use all of the EEG, blinks and all.");
    private readonly Option<double?> calmRatio = Shell.Options.Number(
        "--calm-ratio", $"The alpha/beta ratio from which the subject counts as calm (default: {AnalysisOptions.UsualCalmRatio}).",
        0.0, 1000.0);

    private readonly Dictionary<ChannelKind, Option<string?>> named = new()
    {
        [ChannelKind.Eeg] = Shell.Options.Text("--eeg", "A,B", "The EEG channels, when their names do not tell."),
        [ChannelKind.Ppg] = Shell.Options.Text("--ppg", "NAME", "The PPG channel."),
        [ChannelKind.Respiration] = Shell.Options.Text("--respiration", "NAME", "The respiration channel."),
        [ChannelKind.Acceleration] = Shell.Options.Text("--acc", "X,Y,Z", "The accelerometer's channels."),
    };

    private readonly ReadingOptions reading;

    public AnalyzeCommand()
        : base(
            "analyze",
            "Work out pulses per breath, EEG indices, heart rate variability, activity and signal quality. Not for diagnosis.",
            "lxconf analyze rig/macyule.csv --report rig.html",
            "lxconf analyze capture.bin --json",
            "lxconf analyze eeg_raw.json ppg_raw.json acc_raw.json",
            "lxconf analyze pulse.csv --ppg Value --input-rate 256")
    {
        Arguments.Add(files);
        Shell.Options.AddTo(this, [json, page, keepArtefacts, calmRatio, .. named.Values]);
        reading = new(this);
    }

    protected override ExitCode Run(ParseResult arguments, CancellationToken interrupted)
    {
        var paths = arguments.GetRequiredValue(files);
        UsageError.RefuseOptionsAmong(paths.Where(path => !File.Exists(path)), arguments);
        var pagePath = arguments.GetValue(page);
        if (pagePath is not null)
        {
            FileKinds.RequireReplaceable(pagePath, FileKind.ReportPage, paths);
        }

        using var display = new JobDisplay(interrupted);
        List<Recording> recordings = [];
        try
        {
            foreach (var path in paths)
            {
                var opened = AnyRecording.OpenByRate(path, reading.Read(arguments, display.Job));
                recordings.AddRange(opened);
                opened.ForEach(recording => display.Warn(path, recording.Warnings));
            }

            var report = Analyzer.Analyze(recordings, Settings(arguments, display.Job));
            display.Dispose();
            if (pagePath is not null)
            {
                OutputFile.WriteText(pagePath, AnalysisPage.Render(report, string.Join(", ", paths.Select(Path.GetFileName))), paths);
            }

            if (pagePath != InputFile.StandardStream)
            {
                OutputFile.WriteText(
                    InputFile.StandardStream, arguments.GetValue(json) ? AnalysisText.Json(report) : AnalysisText.Table(report));
            }

            return ExitCode.Done;
        }
        finally
        {
            recordings.ForEach(recording => recording.Dispose());
        }
    }

    private AnalysisOptions Settings(ParseResult arguments, Job job) => new()
    {
        Named = named.Where(pair => arguments.GetValue(pair.Value) is not null)
            .ToDictionary(pair => pair.Key, pair => arguments.GetValue(pair.Value)!.Split(',', StringSplitOptions.TrimEntries)),
        EegCaveats = DeviceModel.All.ToDictionary(model => model.Name, model => DeviceKind.Of(model).EegCaveat),
        KeepArtefacts = arguments.GetValue(keepArtefacts),
        CalmRatio = arguments.GetValue(calmRatio) ?? AnalysisOptions.UsualCalmRatio,
        Job = job,
    };
}
