namespace LxConformance.Cli.Emulation;

internal enum DestinationKind
{
    File,
    Pty,
    SerialPort,
    Tcp,
}

/// <summary>Where one device's bytes go.</summary>
internal sealed record Destination(DestinationKind Kind, string Address);
