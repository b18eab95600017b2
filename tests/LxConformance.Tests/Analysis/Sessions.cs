using LxConformance.Analysis;
using LxConformance.Analysis.Scoring;
using LxConformance.Physiology;
using LxConformance.Recordings;
using static LxConformance.Tests.Physiology.BodyReading;

namespace LxConformance.Tests.Analysis;

internal static class Sessions
{
    public static Recording Of(double rateHz, params (string Name, double[] Samples)[] channels) =>
        new([.. channels.Select(channel =>
            new Channel(channel.Name, ChannelNames.ImpliedUnit(channel.Name), Samples.Of(channel.Samples)))], rateHz);

    public static AnalysisReport Analyze(double rateHz, params (string Name, double[] Samples)[] channels) =>
        Analyzer.Analyze([Of(rateHz, channels)]);

    public static AnalysisReport AnalyzePpg(
        Body body, double rateHz = 250, double seconds = FiveMinutes, PpgSite site = PpgSite.Finger) =>
        Analyze(rateHz, ("ppg", body.Ppg(rateHz, site).Take(seconds)[0]));

    public static TruthFile Truth(Body body, double seconds = FiveMinutes)
    {
        using var bytes = new MemoryStream();
        new TruthWriter(bytes, body, PpgSite.Finger).Finish(Seconds(seconds));
        return TruthFile.Read(new MemoryStream(bytes.ToArray()), "truth");
    }

    public static Score Score(TruthFile truth, string results, ScoreOptions? options = null) =>
        new(truth, Results.Parse(results, "results", Results.Beats), options ?? new());

    public static void ShouldMatchTruth(this AnalysisReport report, Body body, ScoreOptions? options = null)
    {
        var score = Score(Truth(body), AnalysisText.Json(report), options);
        score.Failures.Should().Be(0, ScoreText.Table(score));
    }
}
