namespace LxConformance.I2c.Model;

internal enum TransferOutcome
{
    Completed,
    AddressNotAcknowledged,
    DataNotAcknowledged,
    SdaHeldLow,
}

/// <summary>Whole transactions, from START to the end of the bus-free time.</summary>
internal sealed class Controller(Bus bus, ControllerTiming? timing = null)
{
    private readonly ControllerTiming dataTiming = timing ?? ControllerTiming.For(bus.Settings);
    private readonly ControllerTiming? masterCodeTiming = ControllerTiming.ForMasterCode(bus.Settings);

    public BitController Pins { get; } = new(bus, timing ?? ControllerTiming.For(bus.Settings));

    public static string Describe(TransferOutcome outcome, Address address) => outcome switch
    {
        TransferOutcome.AddressNotAcknowledged => $"no target acknowledged address {address}",
        TransferOutcome.DataNotAcknowledged => $"target {address} did not acknowledge a byte written to it",
        TransferOutcome.SdaHeldLow => $"a target held SDA low out of turn during the transfer with {address}",
        _ => $"the transfer with {address} completed",
    };

    /// <summary>
    /// Writes, then reads after a repeated START. Either part may be empty; with both empty, only the address is sent.
    /// </summary>
    public TransferOutcome Transfer(Address address, ReadOnlySpan<byte> write, Span<byte> read)
    {
        Pins.Timing = masterCodeTiming ?? dataTiming;
        Pins.Start();
        if (masterCodeTiming is not null)
        {
            Pins.Write(Address.MasterCode, PhaseKind.MasterCode);
            Pins.RepeatedStart(dataTiming);
        }

        var outcome = Exchange(address, write, read);
        Pins.Stop();
        return Pins.Contended ? TransferOutcome.SdaHeldLow : outcome;
    }

    private TransferOutcome Exchange(Address address, ReadOnlySpan<byte> write, Span<byte> read)
    {
        if (!write.IsEmpty || read.IsEmpty || address.TenBit)
        {
            if (!Pins.Write(address.FirstByte(read: false), PhaseKind.Address)
                || (address.TenBit && !Pins.Write(address.SecondByte, PhaseKind.Address)))
            {
                return TransferOutcome.AddressNotAcknowledged;
            }

            foreach (var value in write)
            {
                if (!Pins.Write(value))
                {
                    return TransferOutcome.DataNotAcknowledged;
                }
            }

            if (read.IsEmpty)
            {
                return TransferOutcome.Completed;
            }

            Pins.RepeatedStart();
        }

        if (!Pins.Write(address.FirstByte(read: true), PhaseKind.Address))
        {
            return TransferOutcome.AddressNotAcknowledged;
        }

        for (var index = 0; index < read.Length; index++)
        {
            read[index] = Pins.Read(acknowledge: index < read.Length - 1);
        }

        return TransferOutcome.Completed;
    }
}
