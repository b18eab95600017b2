using System.CommandLine;
using LxConformance.Cli.Shell;
using LxConformance.Conformance.Inspection;
using LxConformance.Foundation;
using LxConformance.Protocol;

namespace LxConformance.Cli.Certification;

internal sealed class InspectCommand : LxCommand
{
    private static readonly TimeSpan DefaultListening = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan LongestListening = TimeSpan.FromHours(1);

    private readonly Argument<string?> file =
        new("file") { Description = "A capture, a dump, or a file of a device's software; - for stdin", Arity = ArgumentArity.ZeroOrOne };
    private readonly Option<string?> port = Shell.Options.Text("--port", "NAME", "Listen to a live port in place of a file");
    private readonly Option<TimeSpan?> duration = Shell.Options.Duration("--duration", "How long to listen; 10s by default, 1h at most");
    private readonly Option<DeviceModel?> device =
        Shell.Options.Parsed<DeviceModel?>("--device", "D", "The device; by default the stream tells", DeviceModel.Parse);
    private readonly Option<string[]> reports =
        Shell.Options.Repeated("--report", "FILE", "Write an .html page with the signals, or .json; may be repeated");
    private readonly Option<bool> json = Shell.Options.Flag("--json", "Print JSON, not text");
    private readonly Option<bool> strict = Shell.Options.Flag("--strict", "Fail on a warning too");

    public InspectCommand()
        : base(
            "inspect",
            "Judge a device's own stream, or a file that its software wrote.",
            "lxconf inspect capture.hex --report capture.html",
            "lxconf inspect --port /dev/ttyUSB0 --duration 30s")
    {
        Arguments.Add(file);
        Shell.Options.AddTo(this, port, duration, device, reports, json, strict);
    }

    protected override ExitCode Run(ParseResult arguments, CancellationToken interrupted)
    {
        var outputs = (arguments.GetValue(reports) ?? []).Select(path => (Path: path, Render: RendererFor(path))).ToList();
        foreach (var (path, _) in outputs)
        {
            FileKinds.RequireReplaceable(path, FileKinds.OfReport(path), arguments.GetValue(file) ?? "");
        }

        var report = (arguments.GetValue(file), arguments.GetValue(port), arguments.GetValue(duration)) switch
        {
            ({ } path, null, null) => Inspections.OfFile(path, arguments.GetValue(device), interrupted),
            (null, not null, { } time) when time > LongestListening =>
                throw new InvalidInputException("--duration is 1h at most; save a longer stream to a file"),
            (null, { } name, var time) => Inspections.OfPort(name, arguments.GetValue(device), time ?? DefaultListening, interrupted),
            _ => throw new InvalidInputException("name either a file, or --port with an optional --duration"),
        };

        report = report with { Strict = arguments.GetValue(strict) };
        Console.Write(arguments.GetValue(json) ? report.ToJson() : report.ToText());
        outputs.ForEach(output => OutputFile.WriteText(output.Path, output.Render(report), report.Source));
        return report.Passes ? ExitCode.Done : ExitCode.Failed;
    }

    private static Func<InspectionReport, string> RendererFor(string path) => Path.GetExtension(path).ToLowerInvariant() switch
    {
        ".html" or ".htm" => report => report.ToHtml(),
        ".json" => report => report.ToJson(),
        _ => throw new InvalidInputException($"'{Printable.Excerpt(path)}' does not say which report to write; end it in .html or .json"),
    };
}
