namespace LxConformance.Analysis.Scoring;

/// <summary>An allowed error: the larger of an amount and a percentage of the true value.</summary>
internal sealed record Tolerance(double Amount, double Pct)
{
    /// <summary>What sound methods differ by over a few minutes of clean signal.</summary>
    public static Tolerance Usual(string index) => index switch
    {
        "bpm" => new(0, 2),
        "breaths_per_min" or "pulses_per_breath" => new(0, 5),
        "sdnn" or "rmssd" or "sdsd" => new(2, 10),
        "pnn50" => new(5, 0),
        "lf" or "hf" or "lf_hf" => new(0, 25),
        "hemispheric_balance" => new(0.08, 0),
        _ => new(0, 20),
    };

    public double Around(double value) => Math.Max(Amount, Math.Abs(value) * Pct / 100);
}
