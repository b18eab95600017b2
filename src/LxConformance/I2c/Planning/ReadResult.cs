using LxConformance.I2c.Model;

namespace LxConformance.I2c.Planning;

/// <summary>A simulated read. <paramref name="Fault"/> is null when the right bytes came, within the timing table.</summary>
internal sealed record ReadResult(
    ReadRequest Request, byte[] Data, IReadOnlyList<Edge> Edges, IReadOnlyList<Phase> Phases, string? Fault)
{
    /// <summary>From the START until the next one may follow.</summary>
    public long BusTime => Phases[^1].End - Phases[0].Begin;

    public long StartToStop => Phases[^1].Begin - Phases[0].Begin;

    public double GoodputKbps => Request.Bytes * 8.0 * Picoseconds.Millisecond / BusTime;

    /// <summary>The rate of SCL over the goodput, as the paper defines it.</summary>
    public double Overhead => Request.Bus.SclHertz / 1000.0 / GoodputKbps;

    /// <summary>The bus time by purpose, in order of first use.</summary>
    public IEnumerable<(string Purpose, long Time)> Shares() => Phases
        .Select(phase => (Purpose: PurposeOf(phase.Kind), Time: phase.Length - phase.Stretched))
        .Append((Purpose: "clock stretching", Time: Phases.Sum(phase => phase.Stretched)))
        .GroupBy(part => part.Purpose, (purpose, parts) => (Purpose: purpose, Time: parts.Sum(part => part.Time)))
        .Where(share => share.Time > 0);

    private static string PurposeOf(PhaseKind kind) => kind switch
    {
        PhaseKind.Start => "START",
        PhaseKind.MasterCode => "master code",
        PhaseKind.Address => "addresses",
        PhaseKind.Write => "register pointer",
        PhaseKind.Read => "data",
        PhaseKind.Ack or PhaseKind.Nack => "acknowledges",
        PhaseKind.RepeatedStart => "repeated START",
        PhaseKind.Stop => "STOP",
        _ => "bus free",
    };
}
