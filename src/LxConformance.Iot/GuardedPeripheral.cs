using LxConformance.I2c.Model;

namespace LxConformance.Iot;

/// <summary>
/// Holds back what a user's peripheral throws until the transaction has ended, so that the bus is never left in mid-byte.
/// </summary>
internal sealed class GuardedPeripheral(I2cPeripheral peripheral, Action<Exception> holdBack) : ITargetDevice
{
    public bool Select(bool read) => Guard(() => peripheral.OnAddressed(read));

    public bool Write(byte value) => Guard(() => peripheral.OnWrite(value));

    public byte Read() => Guard(peripheral.OnRead);

    private T Guard<T>(Func<T> call)
        where T : struct
    {
        try
        {
            return call();
        }
        catch (Exception error)
        {
            holdBack(error);
            return default;
        }
    }
}
