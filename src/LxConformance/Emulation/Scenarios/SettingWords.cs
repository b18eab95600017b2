using LxConformance.Devices;
using LxConformance.Foundation;
using LxConformance.Links;
using LxConformance.Physiology;
using LxConformance.Protocol;
using static LxConformance.Emulation.Scenarios.Words;

namespace LxConformance.Emulation.Scenarios;

/// <summary>The keys of a scenario's <c>subject</c>, <c>settings</c> and <c>link</c>, which <c>--set</c> takes too.</summary>
internal static class SettingWords
{
    private const int MostBacklog = 16 << 20;

    private static readonly Dictionary<string, bool> Profiles = new() { ["spec"] = false, ["observed"] = true };

    /// <summary>Conditions that can hold from the start, and change later.</summary>
    public static IReadOnlyList<Word<(Conditions Which, bool Holds)>> ConditionWords { get; } =
    [
        Condition("worn", Conditions.Worn),
        Condition("left_electrode", Conditions.LeftElectrode),
        Condition("right_electrode", Conditions.RightElectrode),
        Condition("ear_electrode", Conditions.ReferenceElectrode),
        Condition("ear_clip_ok", Conditions.EarClipSound),
        Condition("bluetooth", Conditions.Bluetooth),
        Condition("switch", Conditions.SwitchPressed),
        Condition("usb", Conditions.Usb),
        Condition("finger", Conditions.Finger),
    ];

    public static IReadOnlyList<Word<Func<Subject, Subject>>> SubjectWords { get; } =
    [
        .. SubjectSettings.Names.Select(name => new Word<Func<Subject, Subject>>(name, value => ReadSubjectSetting(name, value))),
        new("population", value => With<Subject, long>(value.Number(0, long.MaxValue), (_, seed) => Population.Subject(seed))),
    ];

    public static IReadOnlyList<Word<Func<LinkFaults, LinkFaults>>> FaultWords { get; } =
    [
        Fault("packet_loss", Chance, (faults, chance) => faults with { PacketLoss = chance }),
        Fault("byte_loss", Chance, (faults, chance) => faults with { ByteLoss = chance }),
        Fault("bit_flips", Chance, (faults, chance) => faults with { BitFlips = chance }),
        Fault("noise", Chance, (faults, chance) => faults with { Noise = chance }),
        Fault("bursts", value => value.Flag(), (faults, bursts) => faults with { Bursts = bursts }),
        Fault("fragments", value => value.Number(0, 64), (faults, longest) => faults with { Fragments = longest }),
        Fault("baud_limit", value => value.Number(0, 10_000_000), (faults, baud) => faults with { Baud = baud }),
    ];

    public static IReadOnlyList<Word<Func<Scenario, Scenario>>> Subject { get; } =
        [.. SubjectWords.Select(word => word.Map(OnSubject))];

    public static IReadOnlyList<Word<Func<Scenario, Scenario>>> Link { get; } =
    [
        .. FaultWords.Select(word => word.Map(OnFaults)),
        new("backlog", value =>
            With<Scenario, int>(value.Number(0, MostBacklog), (scenario, bytes) => scenario with { Backlog = bytes })),
    ];

    public static IReadOnlyList<Word<Func<Scenario, Scenario>>> Device { get; } =
    [
        Setting("profile", value => value.Choice(Profiles), (device, observed) => device with { ObservedProfile = observed }),
        Setting("power", value => value.Flag(), (device, on) => device with { PoweredOn = on }, Senses(Conditions.SwitchPressed)),
        Setting("battery", value => value.Number(0, 100), (device, percent) => device with { BatteryPct = percent }, HasBattery),
        Setting("battery_life", value => value.Duration(), (device, life) => device with { BatteryLife = life }, HasBattery),
        Setting("battery_runs_out", value => value.Flag(), (device, on) => device with { BatteryRunsOut = on }, HasBattery),
        Setting("charge_time", value => value.Duration(), (device, time) => device with { ChargeTime = time }, IsFx2),
        Setting("firmware_revision", value => value.Number(0, 253), (device, n) => device with { FirmwareRevision = n }, IsFx2),
        Setting("heart_sound", value => value.Flag(), (device, on) => device with { HeartSound = on }, TakesCommands),
        Setting("clock_ppm", value => value.Number(-100_000.0, 100_000), (device, ppm) => device with { ClockPpm = ppm }),
        .. ConditionWords.Select(word => Setting(
            word.Name,
            word.Read,
            (device, set) => device with { Conditions = device.Conditions.With(set.Which, set.Holds) },
            word.AppliesTo)),
    ];

    /// <summary>Applies <c>name=value</c>, for a name of any section.</summary>
    public static Scenario With(this Scenario scenario, string assignment, string source)
    {
        if (assignment.Split('=', 2, StringSplitOptions.TrimEntries) is not [var name, var text])
        {
            throw new InvalidInputException($"{source}: '{Printable.Excerpt(assignment)}' is not a setting; write one like bpm=80");
        }

        Word<Func<Scenario, Scenario>>[] all = [.. Subject, .. Device, .. Link];
        return all.Read((YamlValue.Of(source, "key", name), YamlValue.Of(source, name, text)), scenario.Model)(scenario);
    }

    private static bool IsFx2(DeviceModel model) => model == DeviceModel.Fx2;

    private static double Chance(YamlValue value) => value.Number(0.0, 1);

    private static Func<Scenario, Scenario> OnSubject(Func<Subject, Subject> change) =>
        scenario => scenario with { Subject = change(scenario.Subject) };

    private static Func<Scenario, Scenario> OnSettings(Func<DeviceSettings, DeviceSettings> change) =>
        scenario => scenario with { Settings = change(scenario.Settings) };

    private static Func<Scenario, Scenario> OnFaults(Func<LinkFaults, LinkFaults> change) =>
        scenario => scenario with { Faults = change(scenario.Faults) };

    // The value is read at once, so that a mistake is found before anything runs.
    private static Func<T, T> With<T, TValue>(TValue value, Func<T, TValue, T> set) => target => set(target, value);

    private static Word<(Conditions, bool)> Condition(string name, Conditions which) =>
        new(name, value => (which, value.Flag()), Senses(which));

    private static Word<Func<LinkFaults, LinkFaults>> Fault<T>(
        string name, Func<YamlValue, T> read, Func<LinkFaults, T, LinkFaults> set) =>
        new(name, value => With(read(value), set));

    private static Word<Func<Scenario, Scenario>> Setting<T>(
        string name,
        Func<YamlValue, T> read,
        Func<DeviceSettings, T, DeviceSettings> set,
        Func<DeviceModel, bool>? appliesTo = null) =>
        new Word<Func<DeviceSettings, DeviceSettings>>(name, value => With(read(value), set), appliesTo).Map(OnSettings);

    private static Func<Subject, Subject> ReadSubjectSetting(string name, YamlValue value)
    {
        var text = value.IsList ? string.Join(',', value.Items.Select(item => item.Text())) : value.Text();
        try
        {
            _ = SubjectSettings.Apply(new(), name, text);
            return subject => SubjectSettings.Apply(subject, name, text);
        }
        catch (InvalidInputException error)
        {
            throw value.Error(error.Message);
        }
    }
}
