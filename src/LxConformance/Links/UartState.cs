namespace LxConformance.Links;

/// <summary>What the driver of a real serial port would remember, and a pseudo-terminal does not.</summary>
internal sealed class UartState
{
    /// <summary>The lines that the host drives. Linux raises both when a port is opened.</summary>
    public ModemLines Outputs { get; set; } = ModemLines.Dtr | ModemLines.Rts;

    /// <summary>The <see cref="Termios.CharacterFormat"/> that the host last asked for; null if no request was seen.</summary>
    public uint? CharacterFormat { get; set; }

    /// <summary>The flags of struct serial_struct, such as ASYNC_LOW_LATENCY.</summary>
    public int DriverFlags { get; set; }
}

/// <summary>The TIOCM_ bits of ioctl_tty(2).</summary>
[Flags]
internal enum ModemLines
{
    Dtr = 0x002,
    Rts = 0x004,
    Cts = 0x020,
    CarrierDetect = 0x040,
    Dsr = 0x100,
}
