using System.CommandLine;
using LxConformance.Analysis.Scoring;
using LxConformance.Cli.Shell;
using LxConformance.Foundation;

namespace LxConformance.Cli.Analysis;

internal sealed class ScoreCommand : LxCommand
{
    private static readonly string[] Kinds = [Results.Beats, Results.Breaths];

    private readonly Argument<string> results = new("RESULTS")
    {
        Description = "Your algorithm's beats, breaths or indices, as JSON, CSV or a list of times; - for standard input.",
    };

    private readonly Option<string?> truth = Shell.Options.Text("--truth", "FILE", "The truth that emulate or generate wrote.");
    private readonly Option<string?> only = Shell.Options.Text("--only", "A,B", "Judge just these, and fail if one is absent.");
    private readonly Option<string[]> tolerances = Shell.Options.Repeated(
        "--tolerance", "NAME=SIZE", "The error allowed, such as bpm=2, sdnn=15% or beats=50ms. Repeatable.");

    private readonly Option<double?> sensitivity = Percentage("--min-sensitivity", "true events that must be found");
    private readonly Option<double?> precision = Percentage("--min-precision", "reported events that must be true");
    private readonly Option<TimeSpan?> timing = Shell.Options.Duration(
        "--max-timing-error", "Fail when the rms timing error is larger.");
    private readonly Option<TimeSpan?> delay = Shell.Options.Duration(
        "--delay", "How late events are marked by design (default: estimated).");
    private readonly Option<TimeSpan?> from = Shell.Options.Duration("--from", "Judge from this time on, to allow for settling.");
    private readonly Option<TimeSpan?> to = Shell.Options.Duration("--to", "Judge up to this time.");
    private readonly Option<double?> rate = Shell.Options.Number(
        "--rate", "The times are sample numbers at this rate in Hz.", 0.001, 1e9);
    private readonly Option<string?> kind = Shell.Options.Parsed<string?>(
        "--kind", "beats|breaths", "What times without a name are (default: beats).", text =>
            ResultNames.EventKind(text) ?? throw new InvalidInputException(Spelling.Unknown("kind", text, Kinds)));

    private readonly Option<bool> json = Shell.Options.Flag("--json", "Print JSON in place of the table.");

    public ScoreCommand()
        : base(
            "score",
            "Judge your algorithm's beats, breaths or indices against the truth. Exits 0 if they pass, 1 if not.",
            "lxconf score --truth truth.jsonl beats.csv",
            "lxconf score --truth truth.jsonl peaks.txt --rate 250 --from 10s --max-timing-error 10ms",
            "lxconf score --truth truth.jsonl indices.json --only bpm,sdnn --tolerance sdnn=5%")
    {
        Arguments.Add(results);
        truth.Required = true;
        Shell.Options.AddTo(this, truth, only, tolerances, sensitivity, precision, timing, delay, from, to, rate, kind, json);
    }

    protected override ExitCode Run(ParseResult arguments, CancellationToken interrupted)
    {
        var options = new ScoreOptions
        {
            Only = [.. arguments.GetValue(only)?.Split(',').Select(ScoreOptions.ParseName).Distinct() ?? []],
            Tolerances = (arguments.GetValue(tolerances) ?? []).Select(ScoreOptions.ParseTolerance)
                .GroupBy(pair => pair.Key, (_, repeats) => repeats.Last()).ToDictionary(),
            LeastSensitivityPct = arguments.GetValue(sensitivity) ?? ScoreOptions.UsualLeastPct,
            LeastPrecisionPct = arguments.GetValue(precision) ?? ScoreOptions.UsualLeastPct,
            MostTimingError = arguments.GetValue(timing)?.TotalSeconds,
            Delay = arguments.GetValue(delay)?.TotalSeconds,
            From = arguments.GetValue(from)?.TotalSeconds ?? 0,
            To = arguments.GetValue(to)?.TotalSeconds,
            RateHz = arguments.GetValue(rate) ?? 1,
        };
        var score = new Score(
            TruthFile.Read(arguments.GetValue(truth)!),
            Results.Read(arguments.GetRequiredValue(results), arguments.GetValue(kind) ?? Results.Beats), options);
        Console.Write(arguments.GetValue(json) ? ScoreText.Json(score) : ScoreText.Table(score));
        return score.Failures == 0 ? ExitCode.Done : ExitCode.Failed;
    }

    private static Option<double?> Percentage(string name, string ofWhat) =>
        Shell.Options.Number(name, $"The percentage of {ofWhat} (default: {ScoreOptions.UsualLeastPct}).", 0.0, 100.0);
}
