using CsCheck;
using LxConformance.I2c;
using LxConformance.I2c.Model;

namespace LxConformance.Tests.I2c;

internal static class Generators
{
    /// <summary>Buses of every mode whose targets are fast enough.</summary>
    public static Gen<BusSettings> Bus { get; } =
        from hertz in Gen.OneOf(
            Gen.OneOf(100_000, 400_000, 1_000_000, 3_400_000), Gen.Int[50_000, 1_200_000], Gen.Int[1_000_000, 3_400_000])
        from targetHertz in Gen.Int[hertz <= 400_000 ? 8_000_000 : 48_000_000, 200_000_000]
        from rise in Gen.Long[0, new BusSettings { SclHertz = hertz }.Mode.MostRise / Picoseconds.Nanosecond]
        from stretch in Gen.OneOf(Gen.Const(0), Gen.Int[1, 20_000])
        select new BusSettings
        {
            SclHertz = hertz,
            TargetHertz = targetHertz,
            RiseTime = rise * Picoseconds.Nanosecond,
            Stretch = stretch * Picoseconds.Nanosecond,
        };
}
