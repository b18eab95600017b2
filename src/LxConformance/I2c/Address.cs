using LxConformance.Foundation;

namespace LxConformance.I2c;

/// <summary>A target's address, and the meanings of the first byte after a START (UM10204, 3.1.10 to 3.1.12).</summary>
internal readonly record struct Address(int Value, bool TenBit = false)
{
    /// <summary>The controller's High-speed master code; 0000 1000 is kept for tests (5.3.2).</summary>
    public const byte MasterCode = 0b0000_1001;

    private const int TenBitMark = 0b1111_0000;

    /// <summary>An address that a target may have.</summary>
    public static Address OfTarget(int value, bool tenBit = false) => (tenBit, value) switch
    {
        (true, >= 0 and <= 0x3ff) or (false, >= 0x08 and <= 0x77) => new(value, tenBit),
        (true, _) => throw new InvalidInputException($"0x{value:x2} is not a 10-bit address, which runs from 0x000 to 0x3ff"),
        (false, >= 0 and <= 0x7f) =>
            throw new InvalidInputException($"address 0x{value:x2} is reserved; 7-bit targets use 0x08 to 0x77"),
        _ => throw new InvalidInputException(
            $"0x{value:x2} is not a 7-bit address; leave out the read/write bit, or use a 10-bit address"),
    };

    public static bool IsMasterCode(int firstByte) => (firstByte & 0b1111_1000) == 0b0000_1000;

    public static bool IsTenBit(int firstByte) => (firstByte & 0b1111_1000) == TenBitMark;

    public static bool IsRead(int firstByte) => (firstByte & 1) == 1;

    public static Address OfTenBit(int firstByte, int secondByte) => new(((firstByte & 0b110) << 7) | secondByte, TenBit: true);

    public byte FirstByte(bool read) => (byte)((TenBit ? TenBitMark | ((Value >> 8) << 1) : Value << 1) | (read ? 1 : 0));

    public byte SecondByte => (byte)Value;

    public override string ToString() => TenBit ? $"0x{Value:x3}" : $"0x{Value:x2}";
}
