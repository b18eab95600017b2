using LxConformance.Recordings;

namespace LxConformance.Analysis;

internal sealed record AnalysisOptions
{
    /// <summary>The paper asks only for a "large" ratio of alpha to beta.</summary>
    public const double UsualCalmRatio = 1;

    /// <summary>The channels to take for a kind of signal, where their names do not tell.</summary>
    public IReadOnlyDictionary<ChannelKind, string[]> Named { get; init; } = new Dictionary<ChannelKind, string[]>();

    public bool KeepArtefacts { get; init; }

    public double CalmRatio { get; init; } = UsualCalmRatio;

    public Job Job { get; init; }
}
