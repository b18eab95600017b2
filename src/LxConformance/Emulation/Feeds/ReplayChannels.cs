using LxConformance.Devices;
using LxConformance.Foundation;
using LxConformance.Recordings;

namespace LxConformance.Emulation.Feeds;

/// <summary>Which channel of a recording feeds which of a device's sensors.</summary>
internal sealed record ReplayChannels(Channel? Pulse = null, Channel? Left = null, Channel? Right = null)
{
    public static ReplayChannels Choose(Recording recording, IReadOnlyList<string> columns, DeviceKind device)
    {
        var chosen = columns.Count == 0
            ? ByKind(recording, device)
            : columns.Aggregate(new ReplayChannels(), (soFar, column) => soFar.With(column, recording, device));
        return chosen with { Left = chosen.Left ?? chosen.Right, Right = chosen.Right ?? chosen.Left };
    }

    private static ReplayChannels ByKind(Recording recording, DeviceKind device)
    {
        // Of an oximeter's two colours, infrared has the stronger pulse.
        var pulse = recording.OfKind(ChannelKind.Ppg)
            .OrderBy(channel => !channel.Name.Equals("ir", StringComparison.OrdinalIgnoreCase)).FirstOrDefault();
        var eeg = device.HasEeg ? recording.OfKind(ChannelKind.Eeg) : [];
        if (pulse is not null || eeg.Count > 0)
        {
            return new(pulse, eeg.ElementAtOrDefault(0), eeg.ElementAtOrDefault(1));
        }

        var names = Printable.Excerpt(string.Join(", ", recording.Channels.Select(channel => channel.Name)), longest: 200);
        return !device.HasEeg && recording.OfKind(ChannelKind.Unknown) is [var only]
            ? new(only)
            : throw new InvalidInputException(device.HasEeg
                ? $"no column is named like EEG or a pulse ({names}); choose with --column ppg=NAME or --column eeg1=NAME"
                : $"no column is named like a pulse ({names}); choose one with --column NAME");
    }

    private ReplayChannels With(string column, Recording recording, DeviceKind device)
    {
        var (use, name) = column.Split('=', 2, StringSplitOptions.TrimEntries) is [var before, var after]
            ? (before.ToLowerInvariant(), after)
            : (null, column);
        var channel = recording.Channel(name);
        use ??= !device.HasEeg || channel.Kind == ChannelKind.Ppg ? "ppg"
            : channel.Kind == ChannelKind.Eeg ? (Left is null ? "eeg1" : "eeg2")
            : throw new InvalidInputException($"say what '{Printable.Excerpt(name)}' is: write ppg=, eeg1= or eeg2= before it");
        string[] uses = device.HasEeg ? ["ppg", "eeg1", "eeg2"] : ["ppg"];
        return use switch
        {
            _ when !uses.Contains(use) => throw new InvalidInputException(Spelling.Unknown("sensor", use, uses)),
            "ppg" when Pulse is null => this with { Pulse = channel },
            "eeg1" when Left is null => this with { Left = channel },
            "eeg2" when Right is null => this with { Right = channel },
            _ => throw new InvalidInputException($"'{Printable.Excerpt(name)}' would be a second column for {use}"),
        };
    }
}
