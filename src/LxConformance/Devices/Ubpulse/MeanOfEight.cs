namespace LxConformance.Devices.Ubpulse;

/// <summary>
/// The truncated mean of the last eight values, or of as many as there have been (LXD23; the latter is observed).
/// </summary>
internal sealed class MeanOfEight
{
    private readonly int[] values = new int[8];
    private long count;

    public int Add(int value)
    {
        values[count++ % values.Length] = value;
        return values.Sum() / (int)Math.Min(count, values.Length);
    }

    public void Clear()
    {
        Array.Clear(values);
        count = 0;
    }
}
