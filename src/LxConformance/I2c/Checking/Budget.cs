namespace LxConformance.I2c.Checking;

/// <summary>Limits that a user sets on a trace; null for none.</summary>
internal sealed record Budget(
    double? MostLoadPercent = null, double? MostOverhead = null, long? LongestTransaction = null, double? LeastKbps = null)
{
    public IEnumerable<string> Breaches(TraceReport report)
    {
        if (report.Load * 100 > MostLoadPercent)
        {
            yield return $"the bus load is {report.Load * 100:0.##}%, over the budget of {MostLoadPercent}%";
        }

        if (MostOverhead is not null && !(report.Overhead <= MostOverhead))
        {
            yield return report.Overhead is { } overhead
                ? $"the overhead is {overhead:0.###}, over the budget of {MostOverhead}"
                : "the overhead has a budget, but no transaction carried any data";
        }

        if (report.Traffic.LongestTransaction > LongestTransaction)
        {
            yield return $"the longest transaction takes {Picoseconds.Format(report.Traffic.LongestTransaction)}, "
                + $"over the budget of {Picoseconds.Format(LongestTransaction.Value)}";
        }

        if (report.GoodputKbps < LeastKbps)
        {
            yield return $"the goodput is {report.GoodputKbps:0.###} kbps, under the budget of {LeastKbps} kbps";
        }
    }
}
