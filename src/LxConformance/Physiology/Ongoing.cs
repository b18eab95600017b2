using System.Runtime.InteropServices;

namespace LxConformance.Physiology;

/// <summary>Something that lasts a while: a pulse, a breath, a step, a blink.</summary>
internal interface ILasting
{
    double End { get; }
}

/// <summary>An endless series of happenings, in order of their starts.</summary>
internal interface ISeries<out T>
{
    double NextStart { get; }

    /// <summary>Decides the next one, from the settings at its start.</summary>
    T Take();
}

/// <summary>Keeps the members of a series that touch the samples being rendered.</summary>
internal sealed class Ongoing<T>(ISeries<T> series)
    where T : struct, ILasting
{
    private readonly List<T> current = [];

    public ReadOnlySpan<T> During(Stretch stretch) => During(stretch.StartTime, stretch.LastTime);

    public ReadOnlySpan<T> During(double first, double last)
    {
        for (var i = current.Count - 1; i >= 0; i--)
        {
            if (current[i].End <= first)
            {
                current.RemoveAt(i);
            }
        }

        while (series.NextStart <= last)
        {
            var next = series.Take();
            if (next.End > first)
            {
                current.Add(next);
            }
        }

        return CollectionsMarshal.AsSpan(current);
    }
}
