namespace LxConformance.Recordings.Edf;

/// <summary>
/// How many samples of each signal a data record holds, and how long it lasts. Their ratio is all that states the rate.
/// </summary>
internal readonly record struct EdfRecordSize(int Samples, double Seconds)
{
    // The specification's limit, less room for annotations.
    private const int MostSignalBytes = 61_440 - 4_200;
    private const int MostSeconds = 1000;

    /// <summary>
    /// About a second; or, when that would need padding, a tenth of one or more that divides the recording exactly.
    /// </summary>
    public static EdfRecordSize For(double rate, long length, int bytesPerFrame)
    {
        var most = Math.Max(1, MostSignalBytes / bytesPerFrame);
        var usual = (int)Math.Min(Math.Ceiling(rate), most);
        var exact = Enumerable.Range(1, usual).Reverse()
            .Concat(Enumerable.Range(usual + 1, (int)Math.Clamp(MostSeconds * rate, usual, most) - usual))
            .Select(samples => Lasting(samples, rate))
            .Where(size => size.Samples / size.Seconds == rate && 10 * size.Samples >= usual);
        var whole = exact.TakeWhile(size => size.Samples <= usual).Where(size => length % size.Samples == 0);
        return whole.Concat(exact).FirstOrDefault(Lasting(usual, rate));
    }

    private static EdfRecordSize Lasting(int samples, double rate) =>
        new(samples, EdfNumber.Outward(samples / rate * (1 + 1e-12), isUpward: false));
}
