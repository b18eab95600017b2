using LxConformance.Physiology;
using LxConformance.Signals;

namespace LxConformance.Tests.Physiology;

internal static class BodyReading
{
    public const double FiveMinutes = 300;

    public static TimeSpan Seconds(double seconds) => TimeSpan.FromSeconds(seconds);

    /// <summary>The next samples, as an array for each channel.</summary>
    public static double[][] Take(this SignalStream stream, double seconds)
    {
        var count = (int)Math.Round(seconds * stream.RateHz);
        var samples = new double[count * stream.Channels];
        stream.Read(samples);
        return [.. samples.Chunk(count)];
    }

    public static List<T> Events<T>(this Body body, double seconds = FiveMinutes) =>
        [.. body.Truth(PpgSite.Finger).Until(Seconds(seconds)).OfType<T>()];

    public static HeartVariability Variability(this Body body) =>
        new([.. body.Events<BeatEvent>().Select(beat => new NormalInterval(beat.Time, beat.IntervalMs!.Value))]);

    public static Spectrum Welch(double[] samples, double rateHz) =>
        Spectrum.Mean(new Periodogram((int)(4.096 * rateHz), rateHz).Along(samples))!;

    public static double Correlation(IEnumerable<double> first, IEnumerable<double> second) =>
        MathNet.Numerics.Statistics.Correlation.Pearson(first, second);

    public static double Rms(IEnumerable<double> samples) => RunningStatistics.Of(samples).RootMeanSquare;
}
