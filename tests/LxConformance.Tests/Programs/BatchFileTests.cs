using LxConformance.Foundation;
using LxConformance.Programs;

namespace LxConformance.Tests.Programs;

public class BatchFileTests
{
    [TestCase("npx.cmd", true)]
    [TestCase("RUN.BAT", true)]
    [TestCase("cmd.exe", false)]
    public void Is_GoesByTheExtension(string path, bool expected) => BatchFile.Is(path).Should().Be(expected);

    [Test]
    public void Describe_Metacharacters_AreQuotedAndKeptOffCmdsOwnLine()
    {
        var start = BatchFile.Describe(@"C:\R&D\npx.cmd", ["tsx", "a&b", "a\"|b", "%OS%", "a=b", ""]);

        start.Arguments.Should().Be($"/d /v:off /s /c \"%{BatchFile.LineVariable}%\"");
        start.Environment[BatchFile.LineVariable].Should().Be("""
            "C:\R&D\npx.cmd" tsx "a&b" "a""|b" "%OS%" "a=b" ""
            """);
    }

    [Test]
    public void Describe_ALineBreak_IsRefused() =>
        FluentActions.Invoking(() => BatchFile.Describe("npx.cmd", ["a\nb"]))
            .Should().Throw<InvalidInputException>().WithMessage("*line break*");
}
