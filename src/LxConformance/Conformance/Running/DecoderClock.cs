namespace LxConformance.Conformance.Running;

/// <summary>Keeps one run's time against its limit. Any thread may use it.</summary>
internal sealed class DecoderClock(TimeLimit limit, TimeProvider time)
{
    private readonly Lock gate = new();
    private readonly long started = time.GetTimestamp();
    private TimeSpan excused;
    private TimeSpan deadline = limit.Silent;

    public TimeSpan Elapsed => time.GetElapsedTime(started);

    /// <summary>Zero or less once the decoder is out of time.</summary>
    public TimeSpan Left
    {
        get
        {
            lock (gate)
            {
                return deadline - Charged;
            }
        }
    }

    private TimeSpan Charged => Elapsed - excused;

    /// <summary>The decoder is still at work, so its time for being silent starts afresh.</summary>
    public void NoteOutput()
    {
        lock (gate)
        {
            var now = Charged;
            deadline = now + limit.Left(now);
        }
    }

    /// <summary>Gives back time for which the runner kept the decoder waiting.</summary>
    public void Excuse(TimeSpan pause)
    {
        lock (gate)
        {
            excused += pause;
        }
    }
}
