namespace LxConformance.Devices;

/// <summary>What is true of the world around a device. Each device heeds those that it can sense.</summary>
[Flags]
internal enum Conditions
{
    None = 0,
    LeftElectrode = 1 << 0,
    RightElectrode = 1 << 1,

    /// <summary>The ear clip, which also holds the FX2's pulse sensor, is on the ear.</summary>
    ReferenceElectrode = 1 << 2,

    /// <summary>The ear clip's two halves meet properly.</summary>
    EarClipSound = 1 << 3,
    Bluetooth = 1 << 4,
    SwitchPressed = 1 << 5,
    Usb = 1 << 6,
    Finger = 1 << 7,

    Worn = LeftElectrode | RightElectrode | ReferenceElectrode,
    Usual = Worn | EarClipSound | Bluetooth | Finger,
}

internal static class ConditionsExtensions
{
    public static Conditions With(this Conditions conditions, Conditions which, bool holds) => holds
        ? conditions | which
        : conditions & ~which;
}
