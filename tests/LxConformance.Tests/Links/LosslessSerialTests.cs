using LxConformance.Links;
using Microsoft.Extensions.Time.Testing;

namespace LxConformance.Tests.Links;

[Platform("Linux")]
public class LosslessSerialTests
{
    // Only a guard against hangs.
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    [Test]
    public void Send_AfterALongPause_HasSavedUpNoBurst()
    {
        var clock = new FakeTimeProvider();
        using var line = new PseudoTerminal();
        using var port = new LosslessSerial(line.Path, "theirs", openingTime: TimeSpan.Zero) { Clock = clock };
        port.Send([1], default);
        clock.Advance(TimeSpan.FromMinutes(1));

        SendUntilStalled(port, atLeast: 256);

        port.Delivered.Should().BeLessThanOrEqualTo(1 + 512);
    }

    [Test]
    public void Send_OnWindowsCoarseTicks_KeepsToTheBaudRate()
    {
        const int Ticks = 16, BytesInThatTime = 2880;
        var clock = new FakeTimeProvider();
        using var line = new PseudoTerminal();
        using var port = new LosslessSerial(line.Path, "theirs", openingTime: TimeSpan.Zero) { Clock = clock };

        for (var tick = 0; tick <= Ticks; tick++)
        {
            SendUntilStalled(port, atLeast: BytesInThatTime * tick / Ticks);
            clock.Advance(TimeSpan.FromSeconds(1.0 / 64));
        }

        port.Delivered.Should().BeInRange(BytesInThatTime, BytesInThatTime + 256);
    }

    [Test]
    public void Dispose_WithAWriteThatNobodyTakes_Returns()
    {
        using var line = new PseudoTerminal();
        var clock = new FakeTimeProvider { AutoAdvanceAmount = TimeSpan.FromSeconds(1) };
        var port = new LosslessSerial(line.Path, "theirs", openingTime: TimeSpan.Zero) { Clock = clock };
        for (var before = -1L; port.Delivered != before;)
        {
            before = port.Delivered;
            SendUntilStalled(port, atLeast: 0, within: TimeSpan.FromMilliseconds(300));
        }

        var closing = new Thread(port.Dispose) { IsBackground = true };
        closing.Start();

        closing.Join(Patience).Should().BeTrue();
    }

    // On a slow machine this sends less, but never less than it is told to.
    private static void SendUntilStalled(LosslessSerial port, int atLeast, TimeSpan? within = null) => Eventually.True(() =>
    {
        using var moment = new CancellationTokenSource(within ?? TimeSpan.FromMilliseconds(50));
        port.Invoking(sender => sender.Send(new byte[1 << 20], moment.Token)).Should().Throw<OperationCanceledException>();
        return port.Delivered >= atLeast;
    });
}
