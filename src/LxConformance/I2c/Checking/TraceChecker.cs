using LxConformance.Foundation;
using LxConformance.I2c.Traces;

namespace LxConformance.I2c.Checking;

/// <summary>Measures edges as they come, from a file or from the model, in constant memory.</summary>
internal sealed class TraceChecker : IEdgeSink
{
    private readonly TrafficMeter traffic = new();
    private readonly TimingMeter timing = new();
    private readonly BusMonitor monitor;

    public TraceChecker() => monitor = new(traffic.Add, timing);

    /// <summary>Also receives every edge given to <see cref="Add"/>.</summary>
    public IEdgeSink? Copy { get; init; }

    /// <summary>Checks a VCD or CSV, of which it takes ownership. A null mode is chosen from the trace's clock.</summary>
    public static TraceReport Check(Stream input, string source, TraceOptions options, SpeedMode? mode = null)
    {
        var checker = new TraceChecker();
        var report = checker.Finish(TraceReader.Read(input, source, options, checker.monitor), mode);
        if (report.Traffic.Bytes > 0)
        {
            return report;
        }

        var hint = report.Traffic.Transactions > 0
            ? "are the two swapped, or sampled too slowly?"
            : "no START is followed by nine clocks";
        throw new InvalidInputException($"{source}: there is no I²C byte with SCL on '{Printable.Excerpt(report.Trace.SclName)}' "
            + $"and SDA on '{Printable.Excerpt(report.Trace.SdaName)}': {hint}");
    }

    public void Add(Edge edge)
    {
        monitor.Add(edge);
        Copy?.Add(edge);
    }

    public TraceReport Finish(TraceInfo trace, SpeedMode? mode)
    {
        monitor.End();
        traffic.End(trace.End);
        return new(trace, traffic, timing, monitor.Spikes, mode);
    }
}
