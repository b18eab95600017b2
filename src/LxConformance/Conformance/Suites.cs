using LxConformance.Conformance.Fx2;
using LxConformance.Conformance.I2c;
using LxConformance.Conformance.Ubpulse;

namespace LxConformance.Conformance;

/// <summary>Every suite that lxconf can run.</summary>
internal static class Suites
{
    public static IReadOnlyList<Suite> All { get; } = [new Fx2Suite(), new UbpulseSuite(), new I2cSuite()];
}
