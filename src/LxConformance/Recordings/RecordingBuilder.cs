using LxConformance.Recordings.Storage;

namespace LxConformance.Recordings;

/// <summary>Collects channels of any length, a sample or a block at a time, in constant memory.</summary>
internal sealed class RecordingBuilder : IDisposable
{
    private readonly List<Func<Channel>> channels = [];
    private SampleStore? store = new();

    /// <summary>Adds a channel, and returns the column to append its samples to. NaN means "no value".</summary>
    public Column Add(string name, string unit, ChannelKind? kind = null)
    {
        var column = new Column(store!);
        channels.Add(() => column.ToChannel(name, unit, kind));
        return column;
    }

    /// <summary>Hands the samples over to a recording, which the caller disposes. The channels must be equally long.</summary>
    public Recording Build(double rate)
    {
        var recording = new Recording([.. channels.Select(channel => channel())], rate) { Storage = store };
        if (recording.Channels.Any(channel => channel.Samples.Length != recording.Length))
        {
            throw new InvalidOperationException("the channels of a recording differ in length");
        }

        store = null;
        return recording;
    }

    public void Dispose() => store?.Dispose();
}
