using LxConformance.Foundation;
using LxConformance.Physiology;

namespace LxConformance.Devices;

/// <summary>Whom a generated session records, and for how long.</summary>
internal sealed record SessionSettings(Subject Subject, long Seed, TimeSpan Duration)
{
    public const string TruthFileName = "truth.jsonl";

    /// <summary>In seconds since 1970; null for the device's usual clock.</summary>
    public double? Start { get; init; }

    /// <summary>Where one of a session's files goes. A file of another kind under that name is refused.</summary>
    public static string PathFor(string folder, string name)
    {
        var path = Path.Combine(folder, name);
        FileKinds.RequireReplaceable(path, name == TruthFileName ? FileKind.TruthFile : FileKind.Recording);
        return path;
    }

    /// <summary>The same person each time, at the start of the session.</summary>
    public Body NewBody() => new(Subject, Seed);

    public void WriteTruth(Stream output, PpgSite site) => new TruthWriter(output, NewBody(), site).Finish(Duration);
}
