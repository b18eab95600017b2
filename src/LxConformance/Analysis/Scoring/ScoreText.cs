using System.Text.Json.Nodes;
using LxConformance.Foundation;
using LxConformance.Recordings;

namespace LxConformance.Analysis.Scoring;

/// <summary>A score as a table for people, and as JSON for programs.</summary>
internal static class ScoreText
{
    private const int MostListed = 8;

    public static string Table(Score score)
    {
        List<string> lines = [.. score.Events.SelectMany(events => Describe(events, [.. events.Failures(score.Options)]))];
        lines.AddRange(TextTable.Lines(score.Indices.Select(index => new[]
        {
            Verdict(index.Passed), index.Truth.Key, Printable.Excerpt(index.Found.Shown), $"true {index.Truth.Shown}",
            index.Allowed is { } allowed ? $"± {Figure.Show(allowed)}" : "",
        })).Select(line => line.TrimStart()));
        lines.AddRange(score.Absent.Select(name => $"FAIL  {name}  is not in the results"));
        if (score.Unscored.Count > 0)
        {
            lines.Add($"not scored: {Printable.Excerpt(string.Join(", ", score.Unscored), 200)}");
        }

        return string.Join(
            '\n',
            [.. lines, "", $"{Verdict(score.Failures == 0)}: {score.Checks - score.Failures} of {score.Checks} checks passed", ""]);
    }

    public static string Json(Score score)
    {
        var root =
            new JsonObject { ["format"] = "lxconf-score", ["version"] = 1, ["verdict"] = score.Failures == 0 ? "pass" : "fail" };
        foreach (var events in score.Events)
        {
            root[events.Name] = new JsonObject
            {
                ["passed"] = !events.Failures(score.Options).Any(),
                ["matched"] = events.Matched,
                ["sensitivity_pct"] = Stored(events.SensitivityPct),
                ["precision_pct"] = Stored(events.PrecisionPct),
                ["tolerance_ms"] = Stored(events.Tolerance * 1000),
                ["delay_ms"] = Stored(events.Delay * 1000),
                ["timing_error_ms"] = Stored(events.TimingError * 1000),
                ["worst_timing_error_ms"] = Stored(events.WorstTimingError * 1000),
                ["missed_s"] = AnalysisText.Times(events.Missed),
                ["false_s"] = AnalysisText.Times(events.Invented.Select(time => time + events.Delay)),
            };
        }

        root["indices"] = new JsonObject(score.Indices.Select(index => KeyValuePair.Create(index.Truth.Key, (JsonNode?)new JsonObject
        {
            ["passed"] = index.Passed,
            ["value"] = index.Found.ToJson(),
            ["true"] = index.Truth.ToJson(),
            ["tolerance"] = Stored(index.Allowed),
        })));
        root["absent"] = JsonMembers.List(score.Absent);
        root["not_scored"] = JsonMembers.List(score.Unscored);
        return JsonText.Document(root);
    }

    private static double? Stored(double? value) => value is { } number && double.IsFinite(number) ? Figure.Stored(number) : null;

    private static string Verdict(bool passed) => passed ? "PASS" : "FAIL";

    private static IEnumerable<string> Describe(EventScore events, string[] failures)
    {
        yield return $"{Verdict(failures.Length == 0)}  {events.Name}  {string.Join("; ", failures)}".TrimEnd();
        yield return $"        sensitivity {Percent(events.SensitivityPct)}, precision {Percent(events.PrecisionPct)}: "
            + $"{events.Matched} matched within {events.Tolerance * 1000:0.#} ms, "
            + $"{events.Missed.Count} missed, {events.Invented.Count} false";
        if (events.Matched > 0)
        {
            yield return $"        timing error {events.TimingError * 1000:0.0} ms rms, "
                + $"{events.WorstTimingError * 1000:0.0} ms at worst, after a steady delay of {events.Delay * 1000:0} ms";
        }

        if (events.Missed.Count > 0)
        {
            yield return $"        missed at {Listed(events.Missed, 0)} s";
        }

        if (events.Invented.Count > 0)
        {
            yield return $"        false at {Listed(events.Invented, events.Delay)} s";
        }

        static string Listed(List<double> times, double delay) =>
            string.Join(", ", times.Take(MostListed).Select(time => $"{time + delay:0.00}")) + (times.Count > MostListed ? ", …" : "");

        static string Percent(double? share) => share is null ? "not computable" : $"{share:0.0#}%";
    }
}
