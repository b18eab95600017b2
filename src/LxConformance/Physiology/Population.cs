using LxConformance.Signals;

namespace LxConformance.Physiology;

/// <summary>Varied, plausible adults at rest.</summary>
internal static class Population
{
    public static Subject Subject(long seed)
    {
        var random = new SeededRandom(seed, "population");

        // Fitness slows heart and breath together, and widens the heart's variation.
        var fitness = random.Bell();
        return new()
        {
            HeartRateBpm = Rounded(71 - (7 * fitness) + (4 * random.Bell()), 48, 100),
            SdnnMs = Rounded(Spread(48, 0.2) * PortableMath.Exp(0.25 * fitness), 18, 110),
            LfHfRatio = Rounded(Spread(1.3, 0.5), 0.3, 5),
            EctopicBeatsPerMin = random.Chance(0.1) ? Rounded(Spread(1, 0.6), 0.2, 5) : 0,
            PerfusionPct = Rounded(Spread(3.5, 0.55), 0.6, 12),
            BreathsPerMin = Rounded(15.5 - fitness + (2 * random.Bell()), 10, 22),
            BreathVariationPct = Rounded(Spread(8, 0.3), 3, 18),
            EegPowerScale = Rounded(Spread(1, 0.35), 0.35, 2.5),
            AlphaPeakHz = Rounded(10.2 + (0.7 * random.Bell()), 9, 12),
            AlphaBalance = Rounded(0.08 * random.Bell(), -0.25, 0.25),
            ChannelCorrelation = Rounded(random.Between(0.4, 0.8), 0, 1),
        };

        double Spread(double median, double logDeviation) => median * PortableMath.Exp(logDeviation * random.Bell());

        static double Rounded(double value, double least, double most) => Math.Round(Math.Clamp(value, least, most) * 100) / 100;
    }
}
