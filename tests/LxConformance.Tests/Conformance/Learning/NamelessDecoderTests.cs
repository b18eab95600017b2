using System.Globalization;
using LxConformance.Tests.Conformance.Models;

namespace LxConformance.Tests.Conformance.Learning;

/// <summary>Learning must never hide a fault: the known faulty decoders, printing bare columns, still fail.</summary>
[Parallelizable(ParallelScope.All)]
internal sealed class NamelessDecoderTests
{
    private static IEnumerable<Fault> Faults => ProofOfPowerTests.Faults;

    private static IEnumerable<Style> Styles => RightStyles.All;

    [TestCaseSource(nameof(Faults))]
    public void InitThenRun_FaultyDecoder_FailsUnlessNoOneCouldTell(Fault fault)
    {
        var shipped = Nameless(fault.Decoder);

        Assert.That(shipped.Fails(strict: fault.IsWarning), () => shipped.Project);
    }

    [TestCaseSource(nameof(Styles))]
    public void InitThenRun_RightDecoder_Passes(Style style)
    {
        var shipped = Nameless(style.Decoder);

        Assert.That(shipped.Passes, shipped.ToString);
    }

    private static Shipped Nameless(ModelDecoder decoder)
    {
        var names = decoder.Target.Suite.Fields.Required.Select(field => field.Name).ToList();
        return new(decoder, packets => packets.Select(packet => string.Join(',', names.Select(name => Cell(packet[name])))));

        static string Cell(double value) => double.IsNaN(value) ? "" : Math.Round(value, 6).ToString(CultureInfo.InvariantCulture);
    }
}
