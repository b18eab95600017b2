namespace LxConformance.Iot;

/// <summary>A chip on a <see cref="SimulatedI2cBus"/>, as the bytes that it takes and gives. The bus makes the edges.</summary>
public abstract class I2cPeripheral
{
    /// <summary>Called when the controller sends this chip's address, after a START or a repeated START.</summary>
    /// <param name="read">Whether the controller is about to read.</param>
    /// <returns>Whether to acknowledge; a busy chip does not.</returns>
    public virtual bool OnAddressed(bool read) => true;

    /// <summary>Takes a byte that the controller wrote.</summary>
    /// <returns>Whether to acknowledge it.</returns>
    public abstract bool OnWrite(byte value);

    /// <summary>Gives the next byte that the controller reads.</summary>
    public abstract byte OnRead();
}
