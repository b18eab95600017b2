namespace LxConformance.Analysis;

/// <summary>Everything that was found in a session.</summary>
internal sealed record AnalysisReport(
    EegAnalysis Eeg, PpgAnalysis Ppg, BreathAnalysis Respiration, MotionAnalysis Motion, MacYuleAnalysis MacYule)
{
    public const string Disclaimer = "For testing software. None of this is for diagnosis.";

    public IReadOnlyList<Section> Sections { get; } =
        [MacYule.Figures(), Eeg.Indices(), Eeg.Quality(), Ppg.Indices(), Ppg.Quality(), Motion.Indices(), Motion.Quality()];

    /// <summary>The channels that were analysed, and as what.</summary>
    public required IReadOnlyList<(string Signal, Trace Trace)> Used { get; init; }

    /// <summary>What was assumed.</summary>
    public required IReadOnlyList<string> Notes { get; init; }

    public Figure this[string key] => Sections.SelectMany(section => section.Figures).First(figure => figure.Key == key);

    /// <summary>A line for each signal: "eeg: ch1, ch2 (60 s at 250 Hz)".</summary>
    public IEnumerable<string> Inputs => Used.GroupBy(used => used.Signal, used => used.Trace).Select(signal =>
        $"{signal.Key}: {string.Join(", ", signal.Select(trace => trace.Channel.Name))} "
        + $"({signal.First().Seconds:0.#} s at {signal.First().RateHz:0.##} Hz)");

    public Section Section(string key) => Sections.First(section => section.Key == key);
}
