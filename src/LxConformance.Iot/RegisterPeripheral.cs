using LxConformance.I2c.Model;

namespace LxConformance.Iot;

/// <summary>The commonest kind of chip: a write's first byte sets a register pointer, and each byte of data advances it.</summary>
public sealed class RegisterPeripheral : I2cPeripheral
{
    private readonly RegisterFile file = new();

    /// <summary>The 256 registers, to fill before the driver runs or to examine afterwards.</summary>
    public Span<byte> Registers => file.Registers;

    /// <inheritdoc/>
    public override bool OnAddressed(bool read) => file.Select(read);

    /// <inheritdoc/>
    public override bool OnWrite(byte value) => file.Write(value);

    /// <inheritdoc/>
    public override byte OnRead() => file.Read();
}
