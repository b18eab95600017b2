using LxConformance.Foundation;

namespace LxConformance.Conformance.Lxsdf;

/// <summary>Words what a reference decoder counted of a link's faults.</summary>
internal static class LinkTally
{
    public static string Describe(long lostPackets, long skippedBytes) =>
        $"{lostPackets:N0} lost, {Plural.Of(skippedBytes, "byte")} skipped";
}
