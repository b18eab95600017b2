using System.Collections.Concurrent;
using LxConformance.Links;

namespace LxConformance.Tests.Links;

public class BackgroundWriterTests
{
    // As com0com behaves while its other end is closed.
    [Test]
    public void Write_WhileAnEarlierOneBlocksAndGivesUp_NeitherWaitsNorLeavesOldBytes()
    {
        using var blocked = new ManualResetEventSlim();
        using var timedOut = new ManualResetEventSlim();
        var delivered = new ConcurrentQueue<byte>();
        using var writer = new BackgroundWriter((bytes, count) =>
        {
            if (!blocked.IsSet)
            {
                blocked.Set();
                timedOut.Wait();
                return false;
            }

            Array.ForEach(bytes[..count], delivered.Enqueue);
            return true;
        });

        writer.Write([1]);
        blocked.Wait();
        writer.Write([2, 3]).Should().Be(2);
        timedOut.Set();
        Eventually.True(() => writer.Discarded == 3);
        writer.Write([4]);

        Eventually.True(() => !delivered.IsEmpty);
        delivered.Should().Equal(4);
    }
}
