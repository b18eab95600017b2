namespace LxConformance.Links;

/// <summary>What a program asked of its serial port.</summary>
/// <param name="Baud">The speed.</param>
/// <param name="HasParity">Linux takes the parity bit itself off a pseudo-terminal, so even parity leaves no trace there.</param>
internal readonly record struct LineSettings(long Baud, bool HasParity);
