using System.CommandLine;
using LxConformance.Cli.Shell;
using LxConformance.Devices;
using LxConformance.Foundation;
using LxConformance.Protocol;
using LxConformance.Recordings;
using LxConformance.Recordings.Export;

namespace LxConformance.Cli.Conversion;

internal sealed class ConvertCommand : LxCommand
{
    private readonly Argument<string> input = new("IN")
    {
        Description = "A recording or a device capture, or - for standard input.",
    };
    private readonly Argument<string> output = new("OUT")
    {
        Description = "The file to write, named .json, .csv, .mat, .edf or .bdf, then .gz or .lz4 if wanted; or -.",
    };
    private readonly Option<string?> unit =
        ReadingOptions.Unit("--unit", "Convert the channels that can be to this unit, such as mV or g.");
    private readonly Option<double?> start = ExportOptions.StartOption("When the recording began, for one that has no date.");
    private readonly Option<Layout?> layout = ExportOptions.LayoutOption();
    private readonly Option<DeviceModel?> device = Shell.Options.Parsed<DeviceModel?>(
        "--device", "D", "The device that a capture came from, when it is too short to tell.", DeviceModel.Parse);

    private readonly ReadingOptions reading;
    private readonly ExportOptions export;

    public ConvertCommand()
        : base(
            "convert",
            "Convert a recording or a device capture to JSON, CSV, MAT, EDF+ or BDF+.",
            "lxconf convert eeg_raw.json eeg.edf",
            "lxconf convert capture.bin eeg.bdf --channels eeg1,eeg2",
            "lxconf convert night.edf night.csv.gz --resample 125 --decimals 2")
    {
        Arguments.Add(input);
        Arguments.Add(output);
        reading = new(this);
        Shell.Options.AddTo(this, device, unit, start, layout);
        export = new(this);
    }

    protected override ExitCode Run(ParseResult arguments, CancellationToken interrupted)
    {
        var from = arguments.GetRequiredValue(input);
        var to = arguments.GetRequiredValue(output);
        using var display = new JobDisplay(interrupted);
        var settings = Settings(arguments, to) with { Job = display.Job };
        FileKinds.RequireReplaceable(to, FileKind.Recording, [from, .. export.Inputs(arguments)]);
        using var opened = AnyRecording.Open(from, reading.Read(arguments, display.Job), arguments.GetValue(device));
        display.Warn(from, opened.Warnings);

        var recording = arguments.GetValue(unit) is { } wanted ? opened.In(wanted) : opened;
        recording = arguments.GetValue(start) is { } time ? recording.StartingAt(time) : recording;
        display.Warn(to, RecordingFile.Write(recording, to, settings, from));
        if (to != InputFile.StandardStream)
        {
            var names = Printable.Excerpt(string.Join(", ", recording.Channels.Select(channel => channel.Name)));
            display.Say($"wrote {to}: {recording.Seconds:0.###} s at {settings.Rate ?? recording.Rate:G6} Hz of {names}");
        }

        return ExitCode.Done;
    }

    private ExportSettings Settings(ParseResult arguments, string path)
    {
        var (format, compression) = FormatNames.OfPath(path);
        if (format is null && path != InputFile.StandardStream && !export.NamesFormat(arguments))
        {
            throw new InvalidInputException(
                $"'{path}' names no format: end it in .json, .csv, .mat, .edf or .bdf, or give --format");
        }

        var defaults = new ExportSettings(format ?? RecordingFormat.Csv)
        {
            Compression = compression,
            Layout = arguments.GetValue(layout) ?? default,
        };
        var settings = export.Read(arguments, defaults);
        return format is null || settings.Extension == defaults.Extension
            ? settings
            : throw new InvalidInputException($"the settings ask for a {settings.Extension} file, but the output is named '{path}'");
    }
}
