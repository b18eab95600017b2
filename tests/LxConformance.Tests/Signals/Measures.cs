using System.Numerics;
using LxConformance.Signals;

namespace LxConformance.Tests.Signals;

/// <summary>What the tests read off spectra and filters.</summary>
internal static class Measures
{
    public static double PeakHz(this Spectrum spectrum, Band band) => spectrum.BinHz * Enumerable.Range(0, spectrum.Density.Length)
        .Where(bin => band.ShareOfBin(bin, spectrum.BinHz) >= 0.5)
        .MaxBy(bin => spectrum.Density[bin]);

    /// <summary>The factor by which the amplitude of a tone changes.</summary>
    public static double Gain(this Biquad section, double hz, double rateHz)
    {
        var (b0, b1, b2, a1, a2) = section;
        var delay = Complex.FromPolarCoordinates(1, -Math.Tau * hz / rateHz);
        return ((b0 + (delay * (b1 + (delay * b2)))) / (1 + (delay * (a1 + (delay * a2))))).Magnitude;
    }
}
