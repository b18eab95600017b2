using System.Globalization;
using LxConformance.Tests.Conformance.Models;

namespace LxConformance.Tests.Conformance.Learning;

/// <summary>Learning must never hide a fault: the known faulty decoders, printing bare columns, still fail.</summary>
/// <remarks>It takes minutes, and so runs with the external tests.</remarks>
[External]
[Parallelizable(ParallelScope.All)]
internal sealed class NamelessDecoderTests
{
    // Its columns for the time left and the time charged are one byte, printed twice, which looks like a slip.
    private const string RightOnlyByItsNames = "fx2: prints the fields of every mode";

    private static readonly string[] Untellable =
        File.ReadAllLines(Repository.File("tests/LxConformance.Tests/Conformance/Learning/untellable.txt"));

    private static IEnumerable<Fault> Faults => ProofOfPowerTests.Faults;

    private static IEnumerable<Style> Styles => RightStyles.All;

    [TestCaseSource(nameof(Faults))]
    public void InitThenRun_FaultyDecoder_FailsUnlessNoOneCouldTell(Fault fault)
    {
        var shipped = Nameless(fault.Decoder);

        Assert.That(shipped.Fails(strict: fault.IsWarning), Is.EqualTo(!Untellable.Contains(fault.ToString())), () => shipped.Project);
    }

    [TestCaseSource(nameof(Styles))]
    public void InitThenRun_RightDecoder_Passes(Style style)
    {
        var shipped = Nameless(style.Decoder);

        Assert.That(shipped.Passes, Is.EqualTo(style.ToString() != RightOnlyByItsNames), shipped.ToString);
    }

    private static Shipped Nameless(ModelDecoder decoder)
    {
        var names = decoder.Target.Suite.Fields.Required.Select(field => field.Name).ToList();
        return new(decoder, packets => packets.Select(packet => string.Join(',', names.Select(name => Cell(packet[name])))));

        static string Cell(double value) => double.IsNaN(value) ? "" : Math.Round(value, 6).ToString(CultureInfo.InvariantCulture);
    }
}
