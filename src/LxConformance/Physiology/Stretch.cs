namespace LxConformance.Physiology;

/// <summary>Consecutive samples of a stream, and their times in seconds.</summary>
internal readonly record struct Stretch(long First, int Count, double RateHz)
{
    public double StartTime => Time(0);

    public double LastTime => Time(Count - 1);

    /// <summary>The first sample taken at or after a time, by the very division that gives samples their times.</summary>
    public static long IndexAt(double time, double rateHz)
    {
        var index = (long)Math.Ceiling(time * rateHz);
        return (index - 1) / rateHz >= time ? index - 1 : index / rateHz < time ? index + 1 : index;
    }

    public double Time(int offset) => (First + offset) / RateHz;

    /// <summary>The offsets of the samples taken from <paramref name="start"/> until before <paramref name="end"/>.</summary>
    public (int From, int To) Within(double start, double end) => (Offset(start), Offset(end));

    private int Offset(double time) => (int)Math.Clamp(IndexAt(time, RateHz) - First, 0, Count);
}
