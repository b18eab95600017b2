using LxConformance.Devices;
using LxConformance.Emulation.Feeds;
using LxConformance.Emulation.Scenarios;
using LxConformance.Links;

namespace LxConformance.Emulation;

/// <summary>Plays a scenario of limited duration in memory.</summary>
internal static class Simulation
{
    /// <summary>The bytes that reach the host, after any link faults.</summary>
    public static byte[] Bytes(Scenario scenario, Replay? replay = null)
    {
        using var session = new Session(scenario, replay);
        using var output = new MemoryStream();
        session.WriteTo(output);
        return output.ToArray();
    }

    /// <summary>
    /// What the firmware meant to send, taken before encoding; with when each packet left, and what the link did to it.
    /// </summary>
    public static List<(TMessage Message, TimeSpan Time, PacketDamage Damage)> Messages<TMessage>(
        Scenario scenario, Replay? replay = null)
        where TMessage : struct
    {
        using var session = new Session(scenario, replay);
        var (sent, latest) = (new List<(TMessage, TimeSpan, PacketDamage)>(), default(TMessage));
        ((IMessageSource<TMessage>)session.Firmware).Sending = message => latest = message;
        session.Link.Carried = damage => sent.Add((latest, session.Now, damage));
        session.WriteTo(Stream.Null);
        return sent;
    }
}
