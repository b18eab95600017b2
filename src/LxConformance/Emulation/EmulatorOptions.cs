namespace LxConformance.Emulation;

/// <summary>How an <see cref="EmulatedDevice"/> starts. By default it is measuring a resting adult, in real time.</summary>
public sealed class EmulatorOptions
{
    /// <summary>The name of a scenario that ships with the library, or the path of a scenario file.</summary>
    public string? Scenario { get; init; }

    /// <summary>
    /// Settings on top of the scenario's, each as <c>lxconf emulate --set</c> takes it: <c>bpm=90</c>, <c>worn=off</c>.
    /// </summary>
    public IReadOnlyList<string> Settings { get; init; } = [];

    /// <summary>Replaces the scenario's seed. The same seed gives the same bytes.</summary>
    public long? Seed { get; init; }

    /// <summary>Replaces the scenario's duration, after which the device closes its port or ends its stream.</summary>
    public TimeSpan? Duration { get; init; }

    /// <summary>How many times faster than the clock the device runs, from 0.01 to 1000.</summary>
    public double Speed { get; init; } = 1;

    /// <summary>The clock. With a fake one, such as <c>FakeTimeProvider</c>, the device moves only when that is advanced.</summary>
    public TimeProvider Time { get; init; } = TimeProvider.System;
}
