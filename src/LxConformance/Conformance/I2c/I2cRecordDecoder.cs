using LxConformance.Conformance.Records;
using LxConformance.Foundation;
using LxConformance.I2c;
using LxConformance.I2c.Checking;
using LxConformance.I2c.Traces;

namespace LxConformance.Conformance.I2c;

/// <summary>The reference I²C decoder. It reads any trace that <c>i2c check</c> can, once the whole of it has arrived.</summary>
internal sealed class I2cRecordDecoder : IRecordDecoder
{
    private const int MostBytes = 256 << 20;

    private readonly List<byte> trace = [];
    private byte firstByte;
    private Address? tenBitTarget;

    public static List<Symbol> Symbols(byte[] trace)
    {
        var symbols = new List<Symbol>();
        var monitor = new BusMonitor(symbols.Add);
        TraceReader.Read(new MemoryStream(trace), "the trace", new(), monitor);
        monitor.End();
        return symbols;
    }

    public void Decode(ReadOnlySpan<byte> chunk, List<DecodedRecord> records)
    {
        trace.AddRange(chunk);
        if (trace.Count > MostBytes)
        {
            throw new InvalidInputException($"the trace is over {MostBytes >> 20} MiB; 'lxconf i2c check' reads one of any size");
        }
    }

    public void Finish(List<DecodedRecord> records) =>
        records.AddRange(Symbols([.. trace]).Where(symbol => symbol.Kind != SymbolKind.Fragment).Select(RecordOf));

    private DecodedRecord RecordOf(Symbol symbol)
    {
        var record = new DecodedRecord(I2cFields.Table);
        var kind = symbol.Kind switch
        {
            SymbolKind.Start => BusEvent.Start,
            SymbolKind.RepeatedStart => BusEvent.Restart,
            SymbolKind.Stop => BusEvent.Stop,
            SymbolKind.Read or SymbolKind.Write => BusEvent.Data,
            _ => BusEvent.Address,
        };
        record.Set(I2cFields.Event, (int)kind);
        if (kind == BusEvent.Address)
        {
            record.Set(I2cFields.Address, TakeAddress(symbol));
            record.Set(I2cFields.TenBit, Address.IsTenBit(firstByte));
        }

        if (kind is BusEvent.Address or BusEvent.Data)
        {
            record.Set(I2cFields.Read, Address.IsRead(firstByte));
            record.Set(I2cFields.Data, kind == BusEvent.Data ? symbol.Value : null);
            record.Set(I2cFields.Ack, symbol.Acknowledged);
        }

        tenBitTarget = kind == BusEvent.Stop ? null : tenBitTarget;
        return record;
    }

    private int? TakeAddress(Symbol symbol)
    {
        if (symbol.Kind == SymbolKind.AddressLow)
        {
            tenBitTarget = Address.OfTenBit(firstByte, symbol.Value);
            return tenBitTarget.Value.Value;
        }

        firstByte = symbol.Value;
        tenBitTarget = tenBitTarget?.FirstByte(read: true) == firstByte ? tenBitTarget : null;
        return Address.IsTenBit(firstByte) ? tenBitTarget?.Value : firstByte >> 1;
    }
}
