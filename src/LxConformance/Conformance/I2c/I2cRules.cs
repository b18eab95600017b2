using LxConformance.Conformance.Rules;

namespace LxConformance.Conformance.I2c;

/// <summary>What NXP UM10204 rev. 6, and the form of the traces, ask of an I²C decoder.</summary>
internal static class I2cRules
{
    private const string TraceClause = "decoder contract, I²C traces";

    public static RuleList All { get; } = [];

    public static Rule Event { get; } = All.Framing("I2C-EVENT", "UM10204, 3.1.4 and 3.1.5",
        "Every START, STOP and byte gives one record, in order. SDA falling while SCL is high is a START, and rising is a STOP. "
        + "A byte is nine rises of SCL.");

    public static Rule Address { get; } = All.Must("I2C-ADDRESS", "UM10204, 3.1.10",
        "address is the first seven bits after a START, most significant first, without the direction bit.");

    public static Rule Direction { get; } = All.Must("I2C-DIRECTION", "UM10204, 3.1.10",
        "read is true when the eighth bit after a START is 1, and holds for the data that follows.");

    public static Rule Data { get; } = All.Must("I2C-DATA", "UM10204, 3.1.3 and 3.1.5",
        "data is SDA at the first eight rises of SCL, most significant bit first, 0–255.");

    public static Rule Ack { get; } = All.Must("I2C-ACK", "UM10204, 3.1.6", "ack is true when SDA is low at the ninth rise of SCL.");

    public static Rule Nack { get; } = All.Must("I2C-NACK", "UM10204, 3.1.6",
        "A byte that is not acknowledged gives a record too, and the transaction lasts until its STOP or repeated START.");

    public static Rule Restart { get; } = All.Add(new("I2C-RESTART", RuleLevel.Must, "UM10204, 3.1.4 and 3.1.10",
        "A START with no STOP before it is a restart, and an address follows it. The rise of SCL that prepares it is not a bit.")
    {
        Pervasive = true,
    });

    public static Rule TenBit { get; } = All.Must("I2C-TEN-BIT", "UM10204, 3.1.11",
        "A first byte of 11110xx0 and the byte after it are one address. After a restart, 11110xx1 alone reads from that address.");

    public static Rule Stretch { get; } = All.Must("I2C-STRETCH", "UM10204, 3.1.9",
        "SCL may be held low for any time, after a byte or between its bits. Bits follow the clock's edges, "
        + "not a rate or a timeout.");

    public static Rule Speed { get; } = All.Must("I2C-SPEED", "UM10204, tables 3, 10 and 12",
        "Every mode decodes alike, down to its shortest times: SCL high for 60 ns, and SDA set 10 ns before it. "
        + "A High-speed master code gives an address that nobody acknowledges, or no record.");

    public static Rule Hold { get; } = All.Must("I2C-HOLD", "UM10204, table 10, tHD;DAT",
        "SDA may change at the moment that SCL falls. Both changes are then in one row, and that is data, not a START or STOP.");

    public static Rule Spike { get; } = All.Must("I2C-SPIKE", "UM10204, tables 9 and 11, tSP",
        "A pulse shorter than 50 ns (10 ns in High speed) on either wire is a spike, and is ignored.");

    public static Rule Abort { get; } = All.Must("I2C-ABORT", "UM10204, 3.1.4 and 3.1.10, note 4",
        "A START or STOP counts wherever it comes. The bits of a byte that it cuts short give no record.");

    public static Rule Idle { get; } = All.Must("I2C-IDLE", "UM10204, 3.1.4 and 3.1.16; decoder contract, I²C traces",
        "Outside a transaction, clocks carry no bytes. A trace may begin inside one: its first row gives levels, not edges.");

    public static Rule End { get; } = All.Must("I2C-END", TraceClause,
        "A trace may end at any row. A STOP in the last row counts, and an unfinished byte gives no record.");

    public static Rule Rows { get; } = All.Must("I2C-ROWS", TraceClause,
        "A row gives levels, which may be those of the row before. Its time may need more than 32 bits, "
        + "and a read may end inside it.");
}
