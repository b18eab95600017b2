namespace LxConformance.Devices;

/// <summary>The lamps that are lit. Blue and red together look purple.</summary>
[Flags]
internal enum Leds
{
    None = 0,
    Red = 1,
    Green = 2,
    Blue = 4,
}
