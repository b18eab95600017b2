using LxConformance.Conformance.Running;
using Microsoft.Extensions.Time.Testing;

namespace LxConformance.Tests.Conformance.Running;

public class DecoderClockTests
{
    private static readonly TimeLimit Limit = new(Silent: TimeSpan.FromSeconds(10), Total: TimeSpan.FromSeconds(25));

    [Test]
    public void NoteOutput_RestartsTheSilence_UpToTheTotal()
    {
        var time = new FakeTimeProvider();
        var clock = new DecoderClock(Limit, time);
        var left = new List<double>();

        for (var output = 0; output < 3; output++)
        {
            time.Advance(TimeSpan.FromSeconds(9));
            clock.NoteOutput();
            left.Add(clock.Left.TotalSeconds);
        }

        left.Should().Equal(10, 7, -2);
    }

    [Test]
    public void Excuse_TheRunnersOwnPause_CostsTheDecoderNothing()
    {
        var time = new FakeTimeProvider();
        var clock = new DecoderClock(Limit, time);

        time.Advance(TimeSpan.FromSeconds(61));
        clock.Excuse(TimeSpan.FromSeconds(60));

        clock.Left.TotalSeconds.Should().Be(9);
    }
}
