using System.Runtime.CompilerServices;

namespace LxConformance.Devices.Parts;

/// <summary>Analog to offset binary.</summary>
internal static class Adc
{
    /// <summary>
    /// The nearest count from 0 to 2 × <paramref name="centre"/> − 1, for a value given in counts from the centre.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Convert(double counts, int centre)
    {
        var raised = counts + (centre + 0.5);
        return raised >= 2 * centre ? (2 * centre) - 1 : raised > 0 ? double.ConvertToIntegerNative<int>(raised) : 0;
    }
}
