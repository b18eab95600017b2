using CsCheck;
using LxConformance.Conformance.Ubpulse;
using LxConformance.Protocol;
using LxConformance.Protocol.Framing;
using LxConformance.Protocol.Ubpulse;

namespace LxConformance.Tests.Protocol;

public class UbpulseCodecTests
{
    // LXD23's own examples: a sample of 9 × 256 + 126, an interval of 2 × 256 + 240, and a perfusion of 120.
    private static readonly UbpulseMessage Example = UbpulseMessage.Initial(DeviceModel.Ubpulse340) with
    {
        Ppg = 2430,
        IntervalMs = 752,
        Beat = true,
        Finger = true,
        Stable = true,
        PerfusionHundredths = 120,
        BatteryLow = true,
        HeartSound = true,
    };

    [TestCase(0, "fffef038004280097e")]
    [TestCase(3, "fffef038034280097e")]
    [TestCase(4, "fffef038044278097e")]
    [TestCase(8, "fffef038084280097e")]
    [TestCase(30, "fffef0381e4208097e")]
    [TestCase(31, "fffef0381f426c097e")]
    public void Encode_TheDocumentsExamples_GivesTheSpecifiedBytes(int pc, string start) =>
        Convert.ToHexStringLower(UbpulseEncoder.Encode(Example with { Pc = pc })).Should().Be(start + new string('0', 20));

    [Test]
    public void TryRead_SpecifiedBytes_GivesEveryField()
    {
        var decoder = new UbpulseDecoder();

        var packets = ReadAll(decoder,
            Convert.FromHexString("fffef068034280097e00000000000000000000" + "fffef038040278097e00000000000000000000"));

        packets[0].Should().BeEquivalentTo(
            new { Pc = 3, Ppg = 2430, Beat = true, IntervalMs = 752, Finger = true, AutoSetting = true, Stable = true, Crd = true });
        (decoder.Cyclic.PerfusionPct, decoder.Cyclic.LowPerfusion, decoder.Cyclic.Bpm).Should().Be((1.2, false, null));
    }

    [Test]
    public void EncodeThenDecode_AnyRound_IsTheIdentity() => Gen.Long.ForAll(200, seed =>
    {
        var sent = Enumerable.Range(0, Slot.Count).Select(pc => UbpulseKit.Instance.Arbitrary(pc, seed)).ToList();
        var decoder = new UbpulseDecoder();

        var read = ReadAll(decoder, [.. sent.SelectMany(message => UbpulseEncoder.Encode(message))]);

        read.Select(got => (got.Pc, got.Ppg, got.Beat, got.IntervalMs, got.Finger, got.AutoSetting, got.Stable, got.Crd))
            .Should().Equal(sent.Select(
                meant => (meant.Pc, meant.Ppg, meant.Beat, meant.IntervalMs, meant.Finger, meant.AutoSetting, meant.Stable, meant.Crd)));
        var round = sent[0];
        decoder.Cyclic.Should().BeEquivalentTo(new
        {
            round.Bpm,
            round.BpmAvg,
            round.LowPerfusion,
            round.LowPerfusionAvg,
            round.HeartSound,
            round.BatteryPct,
            round.BatteryLow,
            round.OnBattery,
            PerfusionPct = round.PerfusionHundredths / 100.0,
            PerfusionAvgPct = round.PerfusionAvgHundredths / 100.0,
            Model = DeviceModel.Ubpulse360,
        });
    });

    [Test]
    public void TryRead_HighHalfLost_DoesNotMixTwoValues()
    {
        var decoder = new UbpulseDecoder();
        (int Pc, int Value)[] arriving = [(3, 255), (4, 255), (2, 256), (4, 256)];

        ReadAll(decoder,
            [.. arriving.SelectMany(packet =>
                UbpulseEncoder.Encode(Example with { Pc = packet.Pc, PerfusionHundredths = packet.Value }))]);

        (decoder.Cyclic.PerfusionPct, decoder.LostPackets).Should().Be((2.55, 30));
    }

    [TestCase("800301", "800301", 0)]
    [TestCase("0301800300", "800300", 2)]
    [TestCase("8003800300ff7f7f", "800300ff7f7f", 2)]
    public void TryAdd_HostBytes_FindsTheWholeCommands(string sent, string found, int skipped)
    {
        var parser = new T2CommandParser();

        var commands = Convert.FromHexString(sent)
            .SelectMany(value => parser.TryAdd(value, out var command) ? command.ToBytes() : []).ToArray();

        (Convert.ToHexStringLower(commands), parser.SkippedBytes).Should().Be((found, skipped));
    }

    private static List<UbpulsePacket> ReadAll(UbpulseDecoder decoder, ReadOnlySpan<byte> bytes)
    {
        var packets = new List<UbpulsePacket>();
        while (decoder.TryRead(ref bytes, out var packet))
        {
            packets.Add(packet);
        }

        return packets;
    }
}
