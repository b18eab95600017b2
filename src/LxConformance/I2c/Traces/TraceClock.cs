using LxConformance.Foundation;

namespace LxConformance.I2c.Traces;

/// <summary>Turns a file's times into picoseconds, and sees that they are in order and in range.</summary>
internal sealed class TraceClock(string source)
{
    private const long Longest = 50 * 86_400 * Picoseconds.Second;

    private decimal? origin;
    private long first;

    public long Now { get; private set; }

    public long Length => Now - first;

    public void Advance(decimal time, decimal unit, long line)
    {
        // Keeps the product within a decimal.
        if (Math.Abs(time) > 1e24m / Math.Max(unit, 1))
        {
            throw InvalidInputException.At(source, line, $"the time {time} is out of range");
        }

        var exact = time * unit;
        var isFirst = origin is null;
        // Times of day and of the calendar count from the first; others stay as the user's viewer shows them.
        origin ??= Math.Abs(exact) > Longest / 2 ? exact : 0;
        if (Math.Abs(exact - origin.Value) > Longest)
        {
            throw InvalidInputException.At(source, line, $"the time {time} is more than 50 days into the trace; is its unit right?");
        }

        var next = (long)Math.Round(exact - origin.Value);
        if (!isFirst && next < Now)
        {
            throw InvalidInputException.At(source, line, $"the time goes back by {Picoseconds.Format(Now - next)}");
        }

        (Now, first) = (next, isFirst ? next : first);
    }
}
