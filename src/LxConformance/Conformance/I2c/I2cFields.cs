using LxConformance.Conformance.Records;

namespace LxConformance.Conformance.I2c;

/// <summary>The values of the field <c>event</c>.</summary>
internal enum BusEvent
{
    Start,
    Restart,
    Stop,
    Address,
    Data,
}

/// <summary>An I²C decoder's record. A field's positions are bits of the nine on the wire.</summary>
internal static class I2cFields
{
    public static FieldTable Table { get; } = new();

    public static Field Event { get; } = Table.Word(
        "event", I2cRules.Event, "a condition, a byte of an address, or a byte of data",
        "start", "restart", "stop", "address", "data");

    public static Field Address { get; } = Table.Integer(
        "address", I2cRules.Address, "the first seven bits after a START", [0, 1, 2, 3, 4, 5, 6]);

    public static Field Read { get; } = Table.Flag("read", I2cRules.Direction, "the eighth bit after a START; 1 is a read", [7]);

    public static Field TenBit { get; } = Table.Flag(
        "ten_bit", I2cRules.TenBit, "the first byte after a START begins 11110", [0, 1, 2, 3, 4]);

    public static Field Data { get; } = Table.Integer(
        "data", I2cRules.Data, "eight bits, most significant first", [0, 1, 2, 3, 4, 5, 6, 7]);

    public static Field Ack { get; } = Table.Flag("ack", I2cRules.Ack, "the ninth bit; 0 acknowledges", [8]);
}
