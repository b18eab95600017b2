using System.Diagnostics.CodeAnalysis;
using LxConformance.Emulation.Scenarios;

namespace LxConformance.Emulation;

/// <summary>Events that wait for their tick. Those of one tick come out in order of time, and then as they went in.</summary>
internal sealed class EventQueue(TickClock clock)
{
    private readonly PriorityQueue<DeviceEvent, (TimeSpan At, long Order)> waiting = new();
    private long added;

    public void Add(DeviceEvent happening) => waiting.Enqueue(happening, (happening.At, added++));

    public bool TryTakeDue(long tick, [NotNullWhen(true)] out DeviceEvent? happening)
    {
        happening = TicksFree(tick, 1) <= 0 ? waiting.Dequeue() : null;
        return happening is not null;
    }

    /// <summary>How many ticks from <paramref name="tick"/> on have no event, up to <paramref name="most"/>.</summary>
    public int TicksFree(long tick, int most) =>
        waiting.TryPeek(out var next, out _) ? (int)Math.Clamp(clock.FirstFrom(next.At) - tick, 0, most) : most;
}
