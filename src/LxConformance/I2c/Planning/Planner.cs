using LxConformance.Pages;

namespace LxConformance.I2c.Planning;

/// <summary>Finds the arrangements that carry the same samples as a given one, with the same nodes.</summary>
internal sealed class Planner(Arrangement given, double mostLoad = 1)
{
    private const int ConfirmingRounds = 24;
    private const double MostConfirmingSeconds = 0.25;
    private const int MostBusesOffered = 4;
    private const int PlottedBytes = 32;

    /// <summary>
    /// For each mode, sample format and kind of read: the fewest buses that fit with the given burst, and for fewer buses than
    /// that, the shortest burst that fits. Arithmetic proposes each, and a simulation must confirm it.
    /// </summary>
    public IEnumerable<HeadsetResult> Alternatives(CancellationToken cancellation = default) =>
        from hertz in SpeedMode.All.Select(mode => mode.MostHertz).Append(given.Bus.SclHertz).Distinct().Order()
        let bus = given.Bus with { SclHertz = hertz }
        // A bus that rises too slowly for a faster mode cannot use it.
        where bus.Problem() is null
        from packed in Formats()
        from registerReads in (bool[])[true, false]
        from candidate in Candidates(given with { Bus = bus, Packed = packed, RegisterReads = registerReads })
        let seconds = Math.Min(ConfirmingRounds / candidate.ReadsPerSecond, MostConfirmingSeconds)
        let result = new HeadsetSimulation(candidate, TimeSpan.FromSeconds(seconds)).Run(cancellation)
        where result.Failure(mostLoad) is null
        select result;

    /// <summary>Bus load against burst length, from one simulated read of each length.</summary>
    public Plot LoadPlot(HeadsetResult result)
    {
        var longest = Math.Max(PlottedBytes, given.BurstBytes);
        var reads = Enumerable.Range(0, PlottedBytes).Select(step => 1 + (step * (longest - 1) / (PlottedBytes - 1)))
            .Select(bytes => (given.Read with { Bytes = bytes }).Simulate()).Where(read => read.Fault is null).ToList();
        var ceiling = Math.Max(2, result.Load * 1.25);
        var curves =
            from buses in new[] { 1, Math.Max(given.Buses, Math.Min(2, given.Channels)) }.Distinct()
            from packed in Formats()
            let shape = given with { Buses = buses, Packed = packed }
            select new Series($"{shape.Topology} {shape.SampleFormat}", [
                .. reads.Select(
                    read => (Bytes: read.Request.Bytes, Load: (shape with { BurstBytes = read.Request.Bytes }).LoadAt(read.BusTime)))
                    .Where(point => point.Load <= ceiling).Select(point => ((double)point.Bytes, point.Load * 100))]);
        return new(
            $"{given.Channels} × {given.Bits} bits × {given.RateHertz} Hz, "
            + $"{given.ReadStyle} reads at {Quantities.FormatHertz(given.Bus.SclHertz)}",
            "burst (bytes)",
            "bus load (%)",
            [
                .. curves,
                new("limit", [(0, mostLoad * 100), (longest, mostLoad * 100)], SeriesStyle.Dashed),
                new("given", result.Fault is null ? [(given.BurstBytes, result.Load * 100)] : [], SeriesStyle.Dots),
            ])
        { Height = 380 };
    }

    private bool[] Formats() => given.Bits == 16 ? [given.Packed] : [true, false];

    private IEnumerable<Arrangement> Candidates(Arrangement shape)
    {
        for (var buses = 1; buses <= Math.Min(given.Channels, Math.Max(given.Buses, MostBusesOffered)); buses++)
        {
            var asGiven = shape with { Buses = buses };
            if (Fits(asGiven))
            {
                yield return asGiven;
                yield break;
            }

            if (Enumerable.Range(1, ReadRequest.MostBytes).Select(bytes => asGiven with { BurstBytes = bytes })
                .TakeWhile(other => other.BurstSamples <= other.FifoSamples).FirstOrDefault(Fits) is { } shortest)
            {
                yield return shortest;
            }
        }
    }

    private bool Fits(Arrangement candidate) =>
        new ClosedForm(candidate) is var form && form.Load <= mostLoad && form.SafeFifoSamples <= candidate.FifoSamples;
}
