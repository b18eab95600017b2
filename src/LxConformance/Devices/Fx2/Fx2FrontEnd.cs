using System.Runtime.CompilerServices;
using LxConformance.Devices.Parts;
using LxConformance.Signals;

namespace LxConformance.Devices.Fx2;

/// <summary>
/// The EEG amplifier: the specified 3–41 Hz band, with the roll-off, noise floor and 60 Hz notch seen in recordings.
/// </summary>
internal sealed class Fx2FrontEnd(long seed)
{
    private const double RateHz = 250;

    // The manual promises under 0.8 µV; recordings show a floor of about 0.6, with the notch cut into it.
    private const double NoiseUv = 0.6;

    // An input that touches nothing drifts, and picks up enough to clip.
    private const double FloatingOffsetUv = 5000;
    private const double FloatingNoiseUv = 900;

    private const double OffsetUvPerStep = 20;
    private const double OffsetFollowing = 1 / (0.5 * RateHz);

    private readonly Filter band = new([.. Biquad.HighPass(1, 3, RateHz), .. Biquad.LowPass(6, 41, RateHz)]);
    private readonly Filter notch = new(Enumerable.Repeat(Biquad.Notch(60, q: 6, RateHz, gainAtCentre: 0.1), 2));
    private readonly SeededRandom noise = new(seed, "fx2 amplifier");
    private readonly SeededRandom leftPickup = new(seed, "fx2 left pickup");
    private readonly SeededRandom rightPickup = new(seed, "fx2 right pickup");
    private (double Left, double Right) offset;

    /// <summary>Where the input lies in its range: 128 in the middle, 0 or 255 when saturated (LXD141, PCD 20 and 21).</summary>
    public static int Saturation(double offsetUv) => Adc.Convert(offsetUv / OffsetUvPerStep, centre: 128);

    /// <summary>Turns what is on the skin into what reaches the converter, in place, and notes the inputs' slow offsets.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Process(Span<double> left, Span<double> right, Conditions conditions, Span<(double Left, double Right)> offsets)
    {
        if (!conditions.HasFlag(Conditions.LeftElectrode | Conditions.ReferenceElectrode))
        {
            Float(left, FloatingOffsetUv, leftPickup);
        }

        if (!conditions.HasFlag(Conditions.RightElectrode | Conditions.ReferenceElectrode))
        {
            Float(right, -FloatingOffsetUv, rightPickup);
        }

        var (leftOffset, rightOffset) = offset;
        for (var i = 0; i < left.Length; i++)
        {
            leftOffset += (left[i] - leftOffset) * OffsetFollowing;
            rightOffset += (right[i] - rightOffset) * OffsetFollowing;
            offsets[i] = (leftOffset, rightOffset);
        }

        offset = (leftOffset, rightOffset);
        band.Process(left, right);
        for (var i = 0; i < left.Length; i++)
        {
            // Each channel takes two of the four uniform 16-bit draws; their difference has a deviation of 65536 / √6.
            const double UvPerUnit = NoiseUv * 2.449489742783178 / 65536;
            var bits = noise.NextBits();
            left[i] += ((ushort)bits - (ushort)(bits >> 16)) * UvPerUnit;
            right[i] += ((ushort)(bits >> 32) - (ushort)(bits >> 48)) * UvPerUnit;
        }

        notch.Process(left, right);
    }

    private static void Float(Span<double> input, double offsetUv, SeededRandom pickup)
    {
        foreach (ref var sample in input)
        {
            sample = offsetUv + (FloatingNoiseUv * pickup.Bell());
        }
    }
}
