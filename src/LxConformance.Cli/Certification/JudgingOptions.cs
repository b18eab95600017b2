using System.CommandLine;
using LxConformance.Cli.Shell;
using LxConformance.Conformance.Judging;
using LxConformance.Conformance.Records;
using LxConformance.Conformance.Reports;
using LxConformance.Conformance.Running;
using LxConformance.Foundation;

namespace LxConformance.Cli.Certification;

/// <summary>How to read and judge a decoder's output, and where the result goes.</summary>
internal sealed class JudgingOptions
{
    private readonly Option<string[]> reports =
        Options.Repeated("--report", "FILE", "Write a .json, .xml (JUnit) or .html report; may be repeated");
    private readonly Option<string[]> fields = Options.Repeated("--fields", "a,b", "Judge only these fields, on purpose");
    private readonly Option<string[]> map =
        Options.Repeated("--map", "theirs=ours", "Read a field under the decoder's own name; may be repeated");
    private readonly Option<string?> known = Options.Text("--known-failures", "FILE", "Vector and rule IDs that fail for now, one a line");
    private readonly Option<string?> saveKnown =
        Options.Text("--save-known-failures", "FILE", "Write the list that accepts this run's failures");
    private readonly Option<bool> strict = Options.Flag("--strict", "Fail on a broken SHOULD too");

    public JudgingOptions(Command command) => Options.AddTo(command, reports, fields, map, known, saveKnown, strict);

    public RunSettings Read(ParseResult arguments) => new()
    {
        Reports = arguments.GetValue(reports) is { Length: > 0 } given ? given : null,
        Fields = Options.Listed(arguments, fields),
        Map = Options.Listed(arguments, map)?.Select(FieldNames.ParsePair).ToList(),
        KnownFailures = arguments.GetValue(known),
        Strict = arguments.GetValue(strict) ? true : null,
    };

    /// <summary>Finds what would keep a file from being written, before the run and not after it.</summary>
    /// <param name="settings">The run.</param>
    /// <param name="arguments">The command line.</param>
    /// <param name="inputs">The files that the run reads. The list of known failures is not among them, since saving updates it.</param>
    public void CheckOutputs(RunSettings settings, ParseResult arguments, IReadOnlyList<string> inputs)
    {
        var outputs = (settings.Reports ?? []).Select(path => (Path: Report.CheckPath(path), Kind: FileKinds.OfReport(path))).ToList();
        if (arguments.GetValue(saveKnown) is { } list)
        {
            outputs.Add((list, FileKind.KnownFailureList));
        }

        foreach (var (path, kind) in outputs)
        {
            FileKinds.RequireReplaceable(path, kind, inputs);
            OutputFile.RequireWritable(path);
        }
    }

    public ExitCode Publish(Report report, RunSettings settings, ParseResult arguments)
    {
        Console.Write(TextReport.Render(report));

        // The program, or the user, may have saved something under one of the names meanwhile.
        CheckOutputs(settings, arguments, inputs: []);
        foreach (var path in settings.Reports ?? [])
        {
            report.Save(path);
        }

        if (arguments.GetValue(saveKnown) is { } list)
        {
            var failures = report.Certification.Results.Where(result => result.Status is VectorStatus.Failed or VectorStatus.KnownFailure);
            OutputFile.WriteText(list, KnownFailures.Listing(failures));
        }

        return report.Certification.Verdict == Verdict.Pass ? ExitCode.Done : ExitCode.Failed;
    }
}
