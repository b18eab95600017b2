using LxConformance.Conformance.Judging;
using LxConformance.Conformance.Rules;
using LxConformance.Links;

namespace LxConformance.Conformance.Running;

/// <summary>Judges the speed, the parity and the data bits that a program gave its port.</summary>
internal static class LineSettingsCheck
{
    // A receiver samples in the middle of each bit, which forgives a few percent.
    private const double BaudTolerance = 0.03;

    /// <summary>Null when they are right.</summary>
    public static Misbehaviour? Judge(LineSettings settings, string model, bool hasUart)
    {
        var hasRightBaud = Math.Abs(settings.Baud - SerialPorts.DeviceBaud) <= BaudTolerance * SerialPorts.DeviceBaud;
        if (hasRightBaud && settings is { HasParity: false, DataBits: 8 })
        {
            return null;
        }

        var bits = settings.DataBits == 8 ? "" : $" and {settings.DataBits} data bits";
        var chosen = $"opens its port at {settings.Baud} baud with {(settings.HasParity ? "" : "no ")}parity{bits}";
        var wanted = $"{SerialPorts.DeviceBaud} baud with no parity{(bits.Length == 0 ? "" : " and 8 data bits")}";
        return hasUart
            ? new(PortRules.Settings, $"the program {chosen}, but an {model} sends at {wanted}")
            : new(PortRules.IgnoredSettings, $"{chosen}; the manual says {wanted}, but an {model} has no UART for it to matter");
    }
}
