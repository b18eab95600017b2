using System.IO.Ports;
using LxConformance.Emulation;
using LxConformance.Protocol;
using LxConformance.Protocol.Ubpulse;
using LxConformance.Tests.Devices;
using LxConformance.Tests.Links;

namespace LxConformance.Tests.Emulation;

/// <summary>Serial libraries that we did not write, against the lxconf command.</summary>
[External]
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
public sealed class RealClientTests : IDisposable
{
    private const string Switched = "CRD 1, heart sound off\nCRD 0, heart sound on\n";

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Test]
    public void Client_OnPseudoTerminals_TellsTheDevicesApartReadsEveryByteAndSwitchesTheHeartSound(
        [Values("pyserial", "node", ".NET")] string client)
    {
        using var emulator = new RunningEmulator("fx2", "ubpulse340", "--pty", folder["port{n}"], "--wait", "--speed", "2");

        var (fx2, fx2Bytes) = Probe(client, folder["port1"]);
        var (ubpulse, ubpulseBytes) = Probe(client, folder["port2"]);

        fx2.Should().Be($"{folder["port1"]}: fx2\n");
        fx2Bytes.Distinct().Should().HaveCount(256);
        ShouldBePartOf(fx2Bytes, DeviceModel.Fx2, seed: 1);
        ubpulse.Should().Be($"{folder["port2"]}: ubpulse340\n{Switched}");
        ShouldBePartOf(ubpulseBytes[..(500 * 19)], DeviceModel.Ubpulse340, seed: 2);
    }

    [Test]
    public void Port_OverASocatPair_CarriesPacketsAndCommands()
    {
        using var pair = new SocatPair();
        using var emulator = new RunningEmulator("ubpulse360", "--port", pair.DeviceEnd);

        var (said, bytes) = Probe("pyserial", pair.HostEnd);

        said.Should().Be($"{pair.HostEnd}: ubpulse360\n{Switched}");
        ShouldBePartOf(bytes[(250 * 19)..(500 * 19)], DeviceModel.Ubpulse360, seed: 1);
    }

    [Test]
    public void Port_ThatVanishes_EndsWithAMessage()
    {
        using var pair = new SocatPair();
        using var emulator = new RunningEmulator("fx2", "--port", pair.DeviceEnd);

        pair.Unplug();

        emulator.AwaitExit().Should().Be(2);
        emulator.Log.Should().Contain("has gone");
    }

    [TestCase("INT")]
    [TestCase("TERM")]
    public void Signal_EndsCleanlyAndRemovesTheLink(string signal)
    {
        using var emulator = new RunningEmulator("fx2", "--pty", folder["port"], "--truth", folder["truth.jsonl"]);

        Shell.Run("bash", "-c", $"kill -{signal} {emulator.Process.Id}").ShouldExit(0);

        emulator.AwaitExit().Should().Be(0);
        Directory.GetFileSystemEntries(folder.Root).Should().Equal(folder["truth.jsonl"]);
        File.ReadLines(folder["truth.jsonl"]).Last().Should().Contain("summary");
    }

    private static void ShouldBePartOf(byte[] read, DeviceModel model, int seed)
    {
        read.Length.Should().BeGreaterThan(4000);
        Simulation.Bytes(Played.Scenario(model, 300) with { Seed = seed }).AsSpan().IndexOf(read)
            .Should().BeGreaterThanOrEqualTo(0);
    }

    private static (string Said, byte[] Read) ProbeWithSerialPort(string name)
    {
        using var port = new SerialPort(name, 115_200) { ReadTimeout = 60_000 };
        port.Open();
        var read = new byte[512 * 20];
        port.BaseStream.ReadExactly(read);
        var slots = Enumerable.Range(0, read.Length - 6).Where(i => read[i] == 255 && read[i + 1] == 254)
            .ToLookup(i => read[i + 4], i => read[i + 6]);
        var model = DeviceModel.Identify(slots[31].First(), slots[30].First());
        var said = $"{name}: {model}\n";
        var decoder = new UbpulseDecoder();
        foreach (var on in model == DeviceModel.Fx2 ? [] : new[] { false, true })
        {
            port.Write([128, 3, on ? (byte)1 : (byte)0], 0, 3);
            var crd = on;
            while (crd == on || decoder.Cyclic.HeartSound != on)
            {
                ReadOnlySpan<byte> next = [(byte)port.ReadByte()];
                crd = decoder.TryRead(ref next, out var packet) ? packet.Crd : crd;
            }

            said += $"CRD {(crd ? 1 : 0)}, heart sound {(decoder.Cyclic.HeartSound == true ? "on" : "off")}\n";
        }

        return (said, read);
    }

    private (string Said, byte[] Read) Probe(string client, string port)
    {
        if (client == ".NET")
        {
            return ProbeWithSerialPort(port);
        }

        string[] program = client == "node"
            ? ["node", "fixtures/clients/probe.mjs"]
            : [Repository.SystemPython, "fixtures/clients/probe.py"];
        return (Shell.Run([.. program, port, folder["read.bin"]]).ShouldExit(0).Output, File.ReadAllBytes(folder["read.bin"]));
    }
}
