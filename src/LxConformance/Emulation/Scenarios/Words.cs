using LxConformance.Devices;
using LxConformance.Foundation;
using LxConformance.Protocol;

namespace LxConformance.Emulation.Scenarios;

/// <summary>Looks words up, and says which models have what.</summary>
internal static class Words
{
    public static bool HasBattery(DeviceModel model) => DeviceKind.Of(model).HasBattery(model);

    public static bool TakesCommands(DeviceModel model) => DeviceKind.Of(model).TakesCommands;

    public static Func<DeviceModel, bool> Senses(Conditions conditions) =>
        model => DeviceKind.Of(model).Senses.HasFlag(conditions) && (conditions != Conditions.Usb || HasBattery(model));

    /// <summary>Keys may be written in any letter case, and with hyphens.</summary>
    public static string Normalised(string key) => key.ToLowerInvariant().Replace('-', '_');

    /// <summary>What an entry means to <paramref name="model"/>. <paramref name="alsoValid"/> only add to the advice.</summary>
    public static TMeaning Read<TMeaning>(
        this IReadOnlyList<Word<TMeaning>> words,
        (YamlValue Key, YamlValue Value) entry,
        DeviceModel model,
        params string[] alsoValid)
    {
        var name = Normalised(entry.Key.Text());
        var word = words.FirstOrDefault(word => word.Name == name) ?? throw entry.Key.Error(
            Spelling.Unknown(
                "key", entry.Key.Text(), words.Where(word => word.IsFor(model)).Select(word => word.Name).Concat(alsoValid)));
        return word.IsFor(model)
            ? word.Read(entry.Value)
            : throw entry.Key.Error(
                $"'{name}' is for the {string.Join(" or ", DeviceModel.All.Where(word.IsFor))}, not the {model}");
    }
}
