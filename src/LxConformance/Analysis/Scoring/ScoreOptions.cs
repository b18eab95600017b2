using System.Globalization;
using LxConformance.Foundation;

namespace LxConformance.Analysis.Scoring;

/// <summary>What is judged, and how strictly. Times are in seconds, and null leaves a choice to the scorer.</summary>
internal sealed record ScoreOptions
{
    public const double UsualLeastPct = 95;

    public double From { get; init; }

    public double? To { get; init; }

    /// <summary>The results' times are sample numbers at this rate.</summary>
    public double RateHz { get; init; } = 1;

    /// <summary>How late the algorithm marks an event, by design.</summary>
    public double? Delay { get; init; }

    public double LeastSensitivityPct { get; init; } = UsualLeastPct;

    public double LeastPrecisionPct { get; init; } = UsualLeastPct;

    public double? MostTimingError { get; init; }

    /// <summary>The only things to judge, each of which must be in the results; empty for whatever is there.</summary>
    public IReadOnlyList<string> Only { get; init; } = [];

    public IReadOnlyDictionary<string, Tolerance> Tolerances { get; init; } = new Dictionary<string, Tolerance>();

    public static string ParseName(string name) => ResultNames.Canonical(name)
        ?? throw new InvalidInputException(Spelling.Unknown("result", name, [Results.Beats, Results.Breaths, .. TrueIndices.Keys]));

    /// <summary>Reads <c>bpm=2</c>, <c>sdnn=15%</c> or <c>beats=50ms</c>.</summary>
    public static KeyValuePair<string, Tolerance> ParseTolerance(string text)
    {
        if (text.Split('=', 2, StringSplitOptions.TrimEntries) is not [var name, var amount])
        {
            throw new InvalidInputException(
                $"'{Printable.Excerpt(text)}' is not a tolerance; write one like bpm=2, sdnn=15% or beats=50ms");
        }

        var key = ParseName(name);
        if (key is Results.Beats or Results.Breaths)
        {
            return new(key, new(Durations.Parse(amount).TotalSeconds, Pct: 0));
        }

        var isNumber = double.TryParse(amount.TrimEnd('%'), NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var size);
        return isNumber && double.IsFinite(size)
            ? new(key, amount.EndsWith('%') ? new(Amount: 0, size) : new(size, Pct: 0))
            : throw new InvalidInputException($"the tolerance '{Printable.Excerpt(amount)}' is neither a number nor a percentage");
    }
}
