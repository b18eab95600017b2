using System.IO.Ports;
using System.Net;
using System.Net.Sockets;
using LxConformance.Foundation;
using LxConformance.Links;

namespace LxConformance.Tests.Links;

public class LosslessPortTests
{
    private static readonly byte[] Data = [.. Enumerable.Range(0, 30_000).Select(i => (byte)((i * 7) ^ (i >> 8)))];

    [Test]
    [Platform("Linux")]
    public async Task Pty_WhoseHostOpensLateAndFlushes_LosesNothing()
    {
        using var port = new LosslessPty();
        port.Send(Data.AsSpan(..100), default);
        using var host = new SerialPort(port.Address);
        host.Open();
        host.DiscardInBuffer();

        await Transfer(port, Data[100..], host.BaseStream);
    }

    [Test]
    public async Task Tcp_LosesNothing()
    {
        using var port = new LosslessTcp();
        using var host = new TcpClient();
        await host.ConnectAsync(IPEndPoint.Parse(port.Address));

        await Transfer(port, Data, host.GetStream());

        port.EndSending();
        host.GetStream().ReadByte().Should().Be(-1);
    }

    [Test]
    [External]
    public async Task SerialPair_LosesNothing()
    {
        using var pair = new SocatPair();
        using var port = new LosslessSerial(pair.DeviceEnd, pair.HostEnd, openingTime: TimeSpan.Zero);
        using var host = SerialPorts.Open(port.Address);

        await Transfer(port, Data, host.BaseStream);
    }

    [Test]
    [Platform("Linux")]
    public void WaitUntilRead_WithNoHost_WaitsUntilCancelled()
    {
        using var port = new LosslessPty();
        using var patience = new CancellationTokenSource(50);
        port.Send([1], default);

        port.Invoking(unread => unread.WaitUntilRead(TimeSpan.MaxValue, patience.Token)).Should().Throw<OperationCanceledException>();
        port.Delivered.Should().Be(0);
    }

    [Test]
    [Platform("Linux")]
    public void Open_AMissingPortOrAPlainFile_SaysWhich()
    {
        using var folder = new ScratchFolder();

        FluentActions.Invoking(() => SerialPorts.Open(folder["absent"]))
            .Should().Throw<InvalidInputException>().WithMessage("*there is no such port*");
        FluentActions.Invoking(() => SerialPorts.Open(folder.Write("plain", "text")))
            .Should().Throw<InvalidInputException>().WithMessage("*not a serial port");
    }

    private static async Task Transfer(LosslessPort port, byte[] rest, Stream host)
    {
        var received = new byte[Data.Length];
        var reading = Task.Run(() => host.ReadExactly(received));
        host.Write([128, 3, 1]);

        port.Send(rest, default);
        port.WaitUntilRead(TimeSpan.MaxValue, default);
        await reading;

        received.Should().Equal(Data);
        port.Delivered.Should().Be(Data.Length);
        Eventually.True(() =>
        {
            port.Listen();
            return port.Received is [128, 3, 1];
        });
    }
}
