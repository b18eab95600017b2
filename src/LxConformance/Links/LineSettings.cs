namespace LxConformance.Links;

/// <summary>What a program asked of its serial port.</summary>
/// <param name="Baud">The speed.</param>
/// <param name="HasParity">Even parity leaves no trace on a pseudo-terminal of Linux, so it is seen only if the request was.</param>
/// <param name="DataBits">Taken as 8 if the request was not seen.</param>
internal readonly record struct LineSettings(long Baud, bool HasParity, int DataBits = 8);
