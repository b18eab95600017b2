using LxConformance.Foundation;

namespace LxConformance.Tests.Foundation;

public class ConsoleCodePageTests
{
    [TestCase(949u, new[] { 949u })]
    [TestCase(65001u, new uint[0])]
    [TestCase(0u, new uint[0])]
    public void Restore_SetsOnlyAPageThatWeChanged(uint original, uint[] expected)
    {
        var set = new List<uint>();

        new ConsoleCodePage(original, set.Add).Restore();

        set.Should().Equal(expected);
    }
}
