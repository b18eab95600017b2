using LxConformance.Conformance.Inspection;
using LxConformance.Conformance.Records;
using LxConformance.Conformance.Rules;
using LxConformance.Conformance.Vectors;
using LxConformance.Emulation;
using LxConformance.Emulation.Scenarios;
using LxConformance.Physiology;
using LxConformance.Protocol;
using LxConformance.Protocol.Framing;
using LxConformance.Signals;

namespace LxConformance.Conformance.Lxsdf;

/// <summary>A suite for a device on a serial line, whatever its messages are.</summary>
internal abstract class LxsdfSuite : Suite
{
    public override Rule RecordRule => FramingRules.Packet;

    /// <summary>Null for a device that takes no commands.</summary>
    public virtual Func<ICommandListener>? CommandListener => null;

    protected abstract FrameFormat Format { get; }

    /// <summary>Ordinary packets from this PC on, to keep a port busy around a vector. Their records are optional.</summary>
    public abstract Vector Filler(int firstPc, int packets);

    /// <summary>A vector whose expected records are what the emulator sends in a scenario.</summary>
    public abstract Vector FromScenario(Vector heading, Scenario scenario);

    /// <summary>A vector from a device's own bytes. With no other truth to go by, its packets mean what the reference reads.</summary>
    public abstract Vector FromCapture(Vector heading, byte[] capture);

    /// <summary>What inspect checks in this device's packets.</summary>
    public abstract IPacketChecks CreateChecks(FindingLog log, DeviceModel model);

    public override string Excerpt(Vector vector, int row, Field? field)
    {
        var start = vector.Expected[row].Offset;
        var marked = field?.Bytes ?? [];
        var packet = vector.Bytes.Skip(start).Take(Format.Length);
        return string.Join(' ', packet.Select((value, index) => marked.Contains(index) ? $"[{value:x2}]" : $"{value:x2}"));
    }
}

/// <summary>The part of an LXSDF suite that follows from its kit.</summary>
internal abstract class LxsdfSuite<TMessage>(IPacketKit<TMessage> kit) : LxsdfSuite
    where TMessage : struct
{
    public override string Name => kit.Name;

    protected override FrameFormat Format => kit.Format;

    /// <summary>The device's own vectors: its fields first, and its sessions last.</summary>
    protected abstract IEnumerable<VectorBook<TMessage>> Books { get; }

    public override IEnumerable<Vector> DefineVectors()
    {
        VectorBook<TMessage>[] shared =
            [new CleanStreamVectors<TMessage>(kit), new DamagedStreamVectors<TMessage>(kit), new SlotVectors<TMessage>(kit)];
        return shared.Concat(Books).SelectMany(book => book.Vectors());
    }

    public override IVectorRecipe Improvise(string id, long seed)
    {
        var random = new SeededRandom(seed, "session");
        var session = random.Chance(0.5) ? ArbitrarySession(random, seed) : EmulatedSession(random, seed);
        return Improviser.Improvise(kit, id, seed, session.Skip(random.Below(Slot.Count)));
    }

    public override Vector Filler(int firstPc, int packets)
    {
        var messages = Enumerable.Range(firstPc, packets).Select(kit.Ordinary).ToList();
        return new($"{Name}/filler", "", [])
        {
            Bytes = [.. messages.SelectMany(message => kit.Send(message).Bytes)],

            // Only what a packet says by itself, since the decoder's state comes from the vector beside it.
            Expected = [.. messages.Select((message, index) => new ExpectedRecord(
                index * Format.Length,
                [.. kit.Expect().Receive(message, 0).Values.Where(value => !value.MayBeAbsent)],
                Presence.Optional))],
        };
    }

    public override Vector FromScenario(Vector heading, Scenario scenario) =>
        new PacketScript<TMessage>(kit, heading, ScenarioSteps.Play(kit, scenario)).Build();

    public override Vector FromCapture(Vector heading, byte[] capture) =>
        new PacketScript<TMessage>(kit, heading, CaptureSteps.Read(Format, capture, CaptureReader())).Build();

    /// <summary>A few hundred packets in which every field takes any specified value.</summary>
    protected virtual IEnumerable<TMessage> ArbitrarySession(SeededRandom random, long seed) =>
        Enumerable.Range(0, 100 + random.Below(700)).Select(index => kit.Arbitrary(index, seed));

    /// <summary>A few seconds of the emulated device, with something happening to it.</summary>
    protected abstract Scenario RandomScenario(SeededRandom random);

    /// <summary>Reads one whole packet after another back into messages; null for one that is not the device's.</summary>
    protected abstract Func<byte[], TMessage?> CaptureReader();

    private IEnumerable<TMessage> EmulatedSession(SeededRandom random, long seed)
    {
        var scenario = RandomScenario(random) with { Seed = seed, Subject = Population.Subject(seed) };
        return Simulation.Messages<TMessage>(scenario).Select(sent => sent.Message);
    }
}
