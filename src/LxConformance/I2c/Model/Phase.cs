namespace LxConformance.I2c.Model;

internal enum PhaseKind
{
    Start,
    MasterCode,
    Address,
    Write,
    Read,
    Ack,
    Nack,
    RepeatedStart,
    Stop,
    BusFree,
}

/// <summary>
/// A part of a transaction, between two edges. SCL was held low by a target for <paramref name="Stretched"/> of it.
/// </summary>
internal readonly record struct Phase(PhaseKind Kind, long Begin, long End, long Stretched, byte Value)
{
    public long Length => End - Begin;
}
