using System.Net;
using System.Net.Sockets;
using LxConformance.Foundation;
using LxConformance.Links;

namespace LxConformance.Tests.Links;

public class TcpLinkTests
{
    [TestCase("0")]
    [TestCase(":0")]
    [TestCase("localhost:0")]
    public void Listen_WithNoHostNamed_IsOnLoopback(string address)
    {
        using var link = new TcpLink(address);

        link.EndPoint.Address.Should().Be(IPAddress.Loopback);
    }

    [TestCase("")]
    [TestCase("70000")]
    [TestCase("no such:80")]
    public void Listen_OnNonsense_SaysWhatToWrite(string address) =>
        FluentActions.Invoking(() => new TcpLink(address)).Should().Throw<InvalidInputException>().WithMessage("*write a port*");

    [Test]
    public void Listen_OnABusyPort_SaysSo()
    {
        using var first = new TcpLink("0");

        FluentActions.Invoking(() => new TcpLink(first.Address))
            .Should().Throw<InvalidInputException>().WithMessage("*another program is using*");
    }

    [Test]
    public void Host_ThatHasStoppedSending_StillReceives()
    {
        using var link = new TcpLink("0");
        using var host = Connect(link);
        var block = new byte[8];

        host.Send([128, 3, 1]);
        host.Shutdown(SocketShutdown.Send);
        Eventually.True(() => link.Read(block) == 3);
        link.Read(block).Should().Be(0);
        link.Write([7]);

        (host.Receive(block), block[0]).Should().Be((1, 7));
    }

    [Test]
    public void SecondHost_IsTurnedAwayUntilTheFirstHasLeft()
    {
        using var link = new TcpLink("0");
        var block = new byte[8];
        using (Connect(link))
        {
            using var second = Connect(link);
            Eventually.True(() => link.Poll() && second.Poll(0, SelectMode.SelectRead));
            second.Receive(block).Should().Be(0);
        }

        Eventually.True(() => link.Write([1]) == 0 && !link.Poll());
        using var third = Connect(link);
        link.Write([9]);

        (third.Receive(block), block[0]).Should().Be((1, 9));
    }

    [Test]
    public void StalledHost_NeverBlocksTheDevice()
    {
        using var link = new TcpLink("0");
        using var host = Connect(link);
        var block = new byte[1 << 16];

        Eventually.True(() => link.Write(block) == 0);

        link.Poll().Should().BeTrue();
    }

    private static Socket Connect(TcpLink link)
    {
        var host = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        host.Connect(link.EndPoint);
        Eventually.True(link.Poll);
        return host;
    }
}
