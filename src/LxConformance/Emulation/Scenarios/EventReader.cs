using System.Globalization;
using LxConformance.Devices;
using LxConformance.Foundation;
using LxConformance.Physiology;
using LxConformance.Protocol;
using LxConformance.Protocol.Framing;
using static LxConformance.Emulation.Scenarios.Words;

namespace LxConformance.Emulation.Scenarios;

/// <summary>
/// Reads events: the entries of a timeline, and the lines that control a running device, which use the same words.
/// </summary>
internal static class EventReader
{
    private const string At = "at";
    private const string For = "for";
    private const string Over = "over";

    private static readonly string[] Modifiers = [At, For, Over];
    private static readonly Dictionary<string, BrainState> Eyes =
        new() { ["open"] = BrainState.EyesOpen, ["closed"] = BrainState.EyesClosed };

    // Every event is read as if at time zero, and moved afterwards.
    private static readonly Word<DeviceEvent[]>[] All =
    [
        .. SettingWords.ConditionWords.Select(word => word.Map(set => One(new ConditionEvent(default, set.Which, set.Holds)))),
        new("hold_switch", value => HoldSwitch(value.Duration()), Senses(Conditions.SwitchPressed)),
        new("battery", value => [new BatteryEvent(default, value.Number(0, 100))], HasBattery),
        new("heart_sound", value => Host(value.Flag() ? T2Command.HeartSoundOn : T2Command.HeartSoundOff), TakesCommands),
        new("send", value => [new HostBytesEvent(default, Hex(value))], TakesCommands),
        new("eyes", value => SetState(value.Choice(Eyes))),
        Once("blink", Incident.Blink),
        Once("jaw_clench", Incident.JawClench),
        Once("electrode_pop", Incident.ElectrodePop),
        Once("move", Incident.Movement),
        Once("ectopic_beat", Incident.EctopicBeat),
        Once("missed_beat", Incident.MissedBeat),
        .. SettingWords.SubjectWords.Select(word => word.Map(change => One(new SubjectEvent(default, change)))),
        .. SettingWords.FaultWords.Select(word => word.Map(change => One(new FaultEvent(default, change)))),
        new("stall", value => [new StallEvent(default, value.Duration())]),
        new("disconnect", value => [new DisconnectEvent(default, value.Duration())]),
    ];

    public static IEnumerable<string> Keys => Modifiers.Concat(All.Select(word => word.Name));

    /// <summary>Reads an entry of a timeline, such as <c>{ at: 5s, left_electrode: off, for: 2s }</c>.</summary>
    public static List<DeviceEvent> ReadEntry(YamlValue entry, DeviceModel model)
    {
        var events = Read(entry, model);
        return Modifier(entry, At) is null
            ? throw entry.Error($"'{At}' is missing: say when this happens, as in 'at: 5s'")
            : events;
    }

    /// <summary>Reads a line such as <c>bpm 120 over 10s</c>, or the same in YAML. Times count from now.</summary>
    public static List<DeviceEvent> ReadLine(string line, DeviceModel model, string source)
    {
        var trimmed = line.Trim();
        var yaml = trimmed.StartsWith('{') ? trimmed : trimmed.Contains(": ", StringComparison.Ordinal) ? $"{{{trimmed}}}" : null;
        return Read(yaml is null ? Split(trimmed, source) : YamlReader.Parse(yaml, source, numbersLines: false), model);
    }

    private static List<DeviceEvent> Read(YamlValue entry, DeviceModel model)
    {
        var events = entry.Entries
            .Where(pair => !Modifiers.Contains(Normalised(pair.Key.Text())))
            .SelectMany(pair => All.Read(pair, model, Modifiers))
            .ToList();
        if (events.Count == 0)
        {
            throw entry.Error("nothing happens here; name an event, such as 'bpm: 90' or 'move: 2s'");
        }

        if (Modifier(entry, Over) is { } over)
        {
            events = events.Exists(happening => happening is SubjectEvent)
                ? events.ConvertAll(
                    happening => happening is SubjectEvent change ? change with { Over = over.Duration() } : happening)
                : throw over.Error($"'{Over}' goes with a change to the subject, such as 'bpm'");
        }

        if (Modifier(entry, For) is { } length)
        {
            events.AddRange(events.TrueForAll(happening => happening is ConditionEvent { At.Ticks: 0 })
                ? events.ConvertAll<DeviceEvent>(happening => Undone((ConditionEvent)happening, length.Duration()))
                : throw length.Error($"'{For}' goes with what is on or off, such as 'worn'; undo other changes by an event"));
        }

        var at = Modifier(entry, At)?.Duration() ?? default;
        return events.ConvertAll(happening => happening with { At = happening.At + at });
    }

    // A value runs from its key to the next key.
    private static YamlValue Split(string line, string source)
    {
        var words = line.Split([' ', '\t', '='], StringSplitOptions.RemoveEmptyEntries);
        var entries = new List<(YamlValue, YamlValue)>();
        for (var next = 0; next < words.Length;)
        {
            var key = words[next++];
            var value = words.Skip(next).TakeWhile(word => !Keys.Contains(Normalised(word))).ToList();
            next += value.Count;
            entries.Add(
                (YamlValue.Of(source, "key", key), new(source, null, key, value.Count > 0 ? string.Join(' ', value) : null)));
        }

        return new(source, null, "the line", entries: entries);
    }

    private static YamlValue? Modifier(YamlValue entry, string name) =>
        entry.Entries.FirstOrDefault(pair => Normalised(pair.Key.Text()) == name).Value;

    private static ConditionEvent Undone(ConditionEvent done, TimeSpan after) => done with { At = after, Holds = !done.Holds };

    private static DeviceEvent[] One(DeviceEvent happening) => [happening];

    private static DeviceEvent[] Host(T2Command command) => [new HostBytesEvent(default, command.ToBytes())];

    private static DeviceEvent[] SetState(BrainState state) =>
        [new SubjectEvent(default, subject => subject with { State = state })];

    private static DeviceEvent[] HoldSwitch(TimeSpan length) =>
        [new ConditionEvent(default, Conditions.SwitchPressed, true), new ConditionEvent(length, Conditions.SwitchPressed, false)];

    private static Word<DeviceEvent[]> Once(string name, Incident incident) => new(name, value =>
    [
        new IncidentEvent(default, incident, value.IsEmpty || Normalised(value.Text()) is "true" or "yes" ? null
            : value.Duration() is { Ticks: > 0 } length ? length
            : throw value.Expected("a time above zero, or true")),
    ]);

    private static byte[] Hex(YamlValue value) =>
    [
        .. value.Text().Split([' ', ','], StringSplitOptions.RemoveEmptyEntries).Select(word =>
            word.Length == 2 && byte.TryParse(word, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out var sent)
                ? sent
                : throw value.Expected("bytes in hex, such as 80 03 01")),
    ];
}
