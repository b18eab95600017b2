using LxConformance.Physiology;

namespace LxConformance.Devices;

/// <summary>Whom a generated session records, and for how long.</summary>
internal sealed record SessionSettings(Subject Subject, long Seed, TimeSpan Duration)
{
    public const string TruthFileName = "truth.jsonl";

    /// <summary>In seconds since 1970; null for the device's usual clock.</summary>
    public double? Start { get; init; }

    /// <summary>The same person each time, at the start of the session.</summary>
    public Body NewBody() => new(Subject, Seed);

    public void WriteTruth(Stream output, PpgSite site) => new TruthWriter(output, NewBody(), site).Finish(Duration);
}
