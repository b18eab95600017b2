using System.Text;
using LxConformance.Conformance;
using LxConformance.Conformance.Printing;
using LxConformance.Foundation;
using static LxConformance.Conformance.Ubpulse.UbpulseFields;

namespace LxConformance.Tests.Conformance.Printing;

/// <summary>Layouts as people write them by hand.</summary>
public class LayoutTests
{
    [TestCase("12:00:01.250 [INFO] Heart rate: 72 bpm", "Heart rate: ppg", 72)]
    [TestCase("a=1 b=2 a=3", "'a #2': ppg", 3)]
    [TestCase("left: raw=5, right: raw=6", "right raw: ppg", 6)]
    [TestCase("2026-01-02 03:04:05,,7,8", "column 3: ppg", 7)]
    [TestCase("BEAT 9 10", "number 2: ppg", 10)]
    [TestCase("\u001b[32m맥파11\u001b[0m", "맥파: ppg", 11)]
    [TestCase("{ a: { b: [ 1, np.int64(12) ] } }", "a.b.1: ppg", 12)]
    [TestCase("{\n  \"\\ub9e5\\ud30c\": \"0x0d\"\n}", "맥파: ppg", 13)]
    [TestCase("wave -2034", "wave: { field: ppg, as: centred }", 14)]
    public void Read_ValueUnderAName_IsFound(string output, string reading, int expected) =>
        Values($"read: {{ {reading} }}", output).Should().Equal(expected);

    [TestCase("9: 1 2 3 4 5 6", "'* #2[1::2]'", new[] { 2, 4, 6 })]
    [TestCase("w=[1, 2, 3] x=4", "w.*", new[] { 1, 2, 3 })]
    [TestCase("0.5,1,2,9", "'*[1:-1:1]'", new[] { 1, 2 })]
    [TestCase("""{"s":[{"v":1},{"v":2}]}""", "s.*.v", new[] { 1, 2 })]
    public void Read_List_GivesARecordForEachItem(string output, string name, int[] expected) =>
        Values($"read: {{ {name}: ppg }}", output).Should().Equal(expected.Select(value => (double)value));

    [Test]
    public void Read_Marks_KeepOtherLinesOut() =>
        Values("has: [type=wave]\n    read: { v: ppg }", "type: rate, v: 1\ntype: wave, v: 2\nv: 3").Should().Equal(2);

    [TestCase("read: { a: pgg }", "*:2: unknown field 'pgg'; did you mean 'ppg'?")]
    [TestCase("read: { a: { field: ppg, as: seconds } }", "*unknown form of ppg 'seconds'*centred")]
    [TestCase("read: { a: { field: ppg, offset: 2047 } }", "*unknown key 'offset'*")]
    [TestCase("read: { a: { field: ppg, decimals: 0 } }", "*ppg is a whole number*")]
    [TestCase("read: { a: ppg, b: ppg }", "*ppg is read twice*")]
    [TestCase("when: [sometimes]\n    read: { a: ppg }", "*'sometimes' is no selection*every 5*")]
    [TestCase("when: [every 5 from 6]\n    read: { a: ppg }", "*'6' is not a whole number from 1 to 5")]
    [TestCase("when: [change of bpm]\n    read: { a: ppg }", "*names bpm, which these lines do not hold")]
    public void Load_AnythingOutsideTheClosedLists_IsRefusedWithTheCause(string kind, string message) =>
        FluentActions.Invoking(() => Layout(kind)).Should().Throw<InvalidInputException>().WithMessage(message);

    private static OutputLayout Layout(string kind) =>
        new LayoutReader(Target.Parse("ubpulse").Suite).Read(YamlReader.Parse($"records:\n  - {kind}", "lxconf.yaml"));

    private static IEnumerable<double> Values(string kind, string output) =>
        Layout(kind).Read(Encoding.UTF8.GetBytes(output)).Single().Records.Select(record => record[Ppg]);
}
