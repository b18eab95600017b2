using System.Runtime.CompilerServices;
using FluentAssertions;
using LxConformance.NUnit;
using NUnit.Framework;

namespace DecoderTests;

[TestFixture]
public class ConformanceTests
{
    private const string Fields = "pc,ppg,beat,interval_ms";

    [ConformanceVectors("ubpulse", Fields = Fields)]
    public void Decodes(ConformanceCase vector) => vector.Verify(new Adapter());

    [ConformanceVectors("ubpulse", Fields = Fields, Only = "damage/*,noise/*")]
    public void RecoversAtTheFirstIntactPacket(ConformanceCase vector) => vector.Run(new Adapter()).BrokenRules.Should().BeEmpty();

    [ConformanceVectors("ubpulse", Fields = Fields, Only = "interval/longest")]
    public async Task PrintsWhatItPrintedBefore(ConformanceCase vector)
    {
        using var verifier = new InnerVerifier(SourceFolder(), name: vector.Id.Replace('/', '-'));

        await verifier.Verify(vector.Run(new Adapter()).Output);
    }

    private static string SourceFolder([CallerFilePath] string file = "") => Path.GetDirectoryName(file)!;

    private sealed class Adapter : IPacketDecoder
    {
        private readonly PulseParser parser = new();

        public IEnumerable<object> Decode(ReadOnlyMemory<byte> chunk) => parser.Feed(chunk.Span);
    }
}
