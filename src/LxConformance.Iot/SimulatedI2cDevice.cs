using System.Device.I2c;
using LxConformance.I2c;

namespace LxConformance.Iot;

/// <summary>A driver's handle on one address. Each call is one transaction.</summary>
internal sealed class SimulatedI2cDevice(SimulatedI2cBus bus, Address address) : I2cDevice
{
    private bool disposed;

    public override I2cConnectionSettings ConnectionSettings => new(busId: 0, address.Value);

    public override void Read(Span<byte> buffer) => WriteRead([], buffer);

    public override void Write(ReadOnlySpan<byte> buffer) => WriteRead(buffer, []);

    public override void WriteRead(ReadOnlySpan<byte> writeBuffer, Span<byte> readBuffer)
    {
        ObjectDisposedException.ThrowIf(disposed, this);
        bus.Transfer(address, writeBuffer, readBuffer);
    }

    protected override void Dispose(bool disposing)
    {
        disposed = true;
        base.Dispose(disposing);
    }
}
