using LxConformance.Foundation;
using LxConformance.Protocol;

namespace LxConformance.Emulation.Scenarios;

/// <summary>A key of the scenario format, with how its value is read, and which models it means something to.</summary>
internal sealed record Word<TMeaning>(string Name, Func<YamlValue, TMeaning> Read, Func<DeviceModel, bool>? AppliesTo = null)
{
    public bool IsFor(DeviceModel model) => AppliesTo?.Invoke(model) ?? true;

    public Word<TOther> Map<TOther>(Func<TMeaning, TOther> convert) => new(Name, value => convert(Read(value)), AppliesTo);
}
