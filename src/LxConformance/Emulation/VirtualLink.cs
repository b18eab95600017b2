using System.Buffers;
using LxConformance.Emulation.Scenarios;
using LxConformance.Links;

namespace LxConformance.Emulation;

/// <summary>A scenario's link faults, applied to packets in virtual time.</summary>
internal sealed class VirtualLink(Scenario scenario)
{
    private readonly PacketDamager damager = new(scenario.Seed);
    private readonly DeliverySchedule schedule = new(scenario.Seed);
    private readonly ArrayBufferWriter<byte> damaged = new();
    private LinkFaults faults = scenario.Faults;
    private TimeSpan stalledUntil;
    private TimeSpan unpluggedUntil;

    /// <summary>Told what became of each packet.</summary>
    public Action<PacketDamage>? Carried { get; set; }

    /// <summary>Bytes of packets that did not fit the line, or that were sent while the port was gone.</summary>
    public long Dropped { get; private set; }

    /// <summary>What the faults left of the packet that <see cref="Carried"/> is being told of.</summary>
    public ReadOnlySpan<byte> LastDamaged => damaged.WrittenSpan;

    public TimeSpan? NextDue => schedule.NextDue;

    public bool IsPlugged(TimeSpan now) => now >= unpluggedUntil;

    /// <summary>Whether packets from now on simply arrive, so that they need not pass through here one by one.</summary>
    public bool IsPerfect(TimeSpan now) =>
        faults == LinkFaults.None && now >= stalledUntil && IsPlugged(now) && NextDue is null && Carried is null;

    public void Apply(DeviceEvent happening, TimeSpan now)
    {
        switch (happening)
        {
            case FaultEvent fault:
                faults = fault.Change(faults);
                break;
            case StallEvent stall when now + stall.Duration > stalledUntil:
                schedule.StallUntil(stalledUntil = now + stall.Duration);
                break;
            case DisconnectEvent disconnect when now + disconnect.Duration > unpluggedUntil:
                unpluggedUntil = now + disconnect.Duration;
                break;
        }
    }

    /// <summary>Takes the packet of the tick from <paramref name="start"/> to <paramref name="end"/>.</summary>
    public void Send(TimeSpan start, TimeSpan end, ReadOnlySpan<byte> packet)
    {
        damaged.ResetWrittenCount();
        var damage = damager.Apply(faults, packet, damaged);
        if (!IsPlugged(start) || !schedule.Send(faults, end, damaged.WrittenSpan))
        {
            Dropped += packet.Length;
            damage = PacketDamage.Lost;
        }

        Carried?.Invoke(damage);
    }

    public void Deliver(TimeSpan now, IBufferWriter<byte> output) => output.Write(schedule.TakeDue(now));
}
