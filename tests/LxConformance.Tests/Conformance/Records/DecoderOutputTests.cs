using System.Text;
using CsCheck;
using LxConformance.Conformance.Records;
using static LxConformance.Conformance.Ubpulse.UbpulseFields;

namespace LxConformance.Tests.Conformance.Records;

public class DecoderOutputTests
{
    [TestCase("{\"pc\":4,\"beat\":true,\"perfusion_pct\":1.25,\"bpm\":null}\n{\"pc\":5,\"beat\":0,\"bpm\":72,\"note\":{\"pc\":[9]}}")]
    [TestCase(
        "\r\n {\"pc\":\"4\",\"beat\":\"True\",\"perfusion_pct\":125e-2,\"bpm\":NaN}\r\n\r\n{\"bpm\":72.0,\"beat\":false,\"pc\":5}\r\n")]
    [TestCase("pc,beat,perfusion_pct,bpm\n4,1,1.25,\n5,0,,72\n")]
    [TestCase("맥파 log\n\n;PC; Beat ;Perfusion Pct;BPM;\n;4;TRUE;1,25;None\n;;;;\n;5;False;nan;72;\n")]
    [TestCase("\"pc\"\t\"beat\"\t\"perfusion_pct\"\t\"bpm\"\tnote\r\n0x4\t1\t\"1,25\"\t\t\"a\tb\"\r\n5\t0\tNA\t72\r\n")]
    public void Parse_AnyAcceptedForm_GivesTheSameRecords(string text)
    {
        var korean = CodePagesEncodingProvider.Instance.GetEncoding(949)!;
        foreach (var encoding in new[] { new UTF8Encoding(false), Encoding.UTF8, Encoding.Unicode, korean })
        {
            var output = DecoderOutput.Parse([.. encoding.Preamble, .. encoding.GetBytes(text)], new(Table, []));

            output.Malformed.Should().BeNull();
            output.Records.Select(record => (record[Pc], record[Beat], record[PerfusionPct], record[Bpm])).Should()
                .Equal((4, 1, 1.25, double.NaN), (5, 0, double.NaN, 72));
        }
    }

    [TestCase("pc;interval_ms\n1;1.234")]
    [TestCase("pc;interval_ms\n1;1234,000")]
    [TestCase("pc;interval_ms\n1;1234.000")]
    [TestCase("pc,interval_ms\n1,\"1,234\"")]
    public void Parse_WholeNumberWithAMark_IsThatNumber(string text) => Parse(text).Records.Single()[IntervalMs].Should().Be(1234);

    [Test]
    public void Parse_WithAMap_ReadsNestedNamesAndIgnoresTheReplacedOne()
    {
        var output = Parse("""{"s":{"n":3,"wave":[7,2048]},"HR":72,"bpm":1}""", ("s.n", "pc"), ("s.wave.1", "ppg"), ("HR", "bpm"));

        output.Records.Select(record => (record[Pc], record[Ppg], record[Bpm])).Should().Equal((3, 2048, 72));
    }

    [TestCase("Connected\n{\"pc\":1}", "output line 1 is neither*: Connected")]
    [TestCase("{\"pc\":1}\n{\"pc\":2}{\"pc\":3}", "output line 2 is not a JSON object*")]
    [TestCase("{'pc': 1}", "output line 1 *")]
    [TestCase("[{\"pc\":1}]", "output line 1 *")]
    [TestCase("pc,ppg\n1,2\n1,2,3", "output line 3 has more cells*")]
    [TestCase("\u001b[2Jhi", @"*\x1b[2Jhi")]
    public void Parse_NotRecords_NamesTheLine(string text, string message) => Parse(text).Malformed.Should().Match(message);

    [Test]
    public void Parse_TextForANumber_IsAValueThatAgreesWithNothing()
    {
        var record = Parse("""{"ppg":"high","pc":[1]}""").Records.Single();

        (record.Show(Ppg), record.Show(Pc), Ppg.Agrees(0, record[Ppg])).Should().Be(("'high'", "'[1]'", false));
    }

    [Test]
    public void Parse_AnyBytes_NeverThrows() => Gen.OneOf(
            Gen.OneOf("{", "}", "\"pc\"", "\"s\"", ":", ",", "[", "]", "1e999", "-", "\n", "pc", ";", "\"", "\\ud800", "NaN", "0x", "\0")
                .Select(Encoding.UTF8.GetBytes),
            Gen.Byte.Array[1, 2]).Array[0, 30].ForAll(3000, parts =>
        FluentActions.Invoking(() => DecoderOutput.Parse([.. parts.SelectMany(part => part)], new(Table, [("s.0", "ppg")])))
            .Should().NotThrow());

    private static DecoderOutput Parse(string text, params (string, string)[] map) =>
        DecoderOutput.Parse(Encoding.UTF8.GetBytes(text), new(Table, map));
}
