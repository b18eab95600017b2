namespace LxConformance.Foundation;

/// <summary>Counts in messages: "1 packet", "2,048 packets".</summary>
internal static class Plural
{
    public static string Of(long count, string noun) => FormattableString.Invariant($"{count:N0} {noun}{(count == 1 ? "" : "s")}");
}
