using LxConformance.Conformance.Rules;
using LxConformance.Foundation;
using LxConformance.Signals;

namespace LxConformance.Conformance.Inspection;

/// <summary>Whether beats, intervals and rates tell one story.</summary>
internal sealed class BeatChecks(FindingLog log, int packetsPerSecond, int shortestMs, int longestMs)
{
    private const double Tolerance = 0.015;

    private readonly RunningStatistics intervals = new();
    private long? sinceBeat;
    private int? heldMs;
    private long beats;
    private double countedMs;
    private double reportedMs;

    /// <summary>The reported intervals over the time that their packets took; null until there are enough to tell.</summary>
    public double? ClockRatio => countedMs > 10_000 ? reportedMs / countedMs : null;

    /// <param name="beat">The beat flag.</param>
    /// <param name="intervalMs">The interval, or 0 when the device has none.</param>
    /// <param name="unbroken">Nothing was lost, and the device has been following the pulse since the packet before.</param>
    public void Examine(bool beat, int intervalMs, bool unbroken)
    {
        (sinceBeat, heldMs) = unbroken ? (sinceBeat + 1, heldMs) : (null, null);
        if (!beat && intervalMs != 0 && heldMs is { } held && held != intervalMs)
        {
            log.Note(StreamRules.Interval, $"the interval changes from {held} to {intervalMs} ms with no beat");
        }
        else if (beat && intervalMs != 0 && sinceBeat is { } packets)
        {
            CheckInterval(intervalMs, packets * 1000.0 / packetsPerSecond);
        }

        heldMs = intervalMs;
        if (beat)
        {
            sinceBeat = 0;
            beats++;
        }
    }

    public void CheckRate(Rule rule, int bpm, int intervalMs)
    {
        var exact = 60_000.0 / intervalMs;
        if (intervalMs > 0 && Math.Abs(bpm - exact) > 1 + (Tolerance * exact))
        {
            log.Note(rule, $"the rate is {bpm} bpm, but an interval of {intervalMs} ms gives {exact:0.0}");
        }
    }

    public override string ToString() =>
        Plural.Of(beats, "beat") + (countedMs == 0 ? "" : $", {60_000 / intervals.Mean:0.0} bpm on average");

    private void CheckInterval(int intervalMs, double elapsedMs)
    {
        if (elapsedMs < shortestMs || elapsedMs > longestMs)
        {
            return;
        }

        countedMs += elapsedMs;
        reportedMs += intervalMs;
        intervals.Add(intervalMs);
        var twoPacketsMs = 2000.0 / packetsPerSecond;
        if (Math.Abs(intervalMs - elapsedMs) > twoPacketsMs + (Tolerance * elapsedMs))
        {
            log.Note(StreamRules.Interval, $"the interval is {intervalMs} ms, but the beats are {elapsedMs:0} ms apart");
        }
    }
}
