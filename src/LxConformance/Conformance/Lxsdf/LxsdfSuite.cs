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

    /// <summary>Whether a model's bytes go over a real UART, on which the port's settings matter.</summary>
    public virtual bool HasUart(string model) => false;

    /// <summary>Ordinary packets from this PC on, to keep a port busy around a vector. Their records are optional.</summary>
    public abstract Vector Filler(int firstPc, int packets);

    /// <summary>A vector whose expected records are what the emulator sends in a scenario.</summary>
    public abstract Vector FromScenario(Vector heading, Scenario scenario);

    /// <summary>A vector from a device's own bytes. With no other truth to go by, its packets mean what the reference reads.</summary>
    public abstract Vector FromCapture(Vector heading, byte[] capture);

    /// <summary>Streams in which every field has a sequence of its own. The last one loses packets.</summary>
    public abstract List<Vector> Probes();

    /// <summary>What inspect checks in this device's packets.</summary>
    public abstract IPacketChecks CreateChecks(FindingLog log, DeviceModel model);

    public override Vector WithOptionalFields(Vector vector) => LossCount.AddTo(vector, Fields.Parse(LossCount.FieldName), Format);

    public override IEnumerable<byte> BytesInSlot(Vector vector, Field field)
    {
        // A decoder may read a damaged packet onwards from its start, or backwards from the next sync.
        var starts = vector.Expected.SelectMany(row => new[] { row.Offset, row.Offset - Format.Length });
        return starts.Where(start => start >= 0 && start + FrameFormat.PcdIndex < vector.Bytes.Length)
            .Where(start => vector.Bytes[start + FrameFormat.PcIndex] % Slot.Count == field.Slots[^1])
            .Select(start => vector.Bytes[start + FrameFormat.PcdIndex]);
    }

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
    private const string Release11 = "1.1";

    public override string Name => kit.Name;

    protected override FrameFormat Format => kit.Format;

    /// <summary>The device's own vectors: its fields first, and its sessions last.</summary>
    protected abstract IEnumerable<VectorBook<TMessage>> Books { get; }

    /// <summary>Those of its own vectors that release 1.1 added.</summary>
    protected virtual IEnumerable<VectorBook<TMessage>> BooksSince11 => [];

    public override IEnumerable<Vector> DefineVectors()
    {
        VectorBook<TMessage>[] shared =
            [new CleanStreamVectors<TMessage>(kit), new DamagedStreamVectors<TMessage>(kit), new SlotVectors<TMessage>(kit)];
        VectorBook<TMessage>[] addedIn11 = [new SustainedVectors<TMessage>(kit), new FirstPacketVectors<TMessage>(kit), .. BooksSince11];
        var added = addedIn11.SelectMany(book => book.Vectors()).Select(vector => vector with { Since = Release11 });
        return shared.Concat(Books).SelectMany(book => book.Vectors()).Concat(added);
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
        var expectations = kit.Expect();
        return new($"{Name}/filler", "", [])
        {
            Bytes = [.. messages.SelectMany(message => kit.Send(message).Bytes)],

            // Only what these packets say by themselves, since the decoder's state comes from the vector beside it.
            Expected = [.. messages.Select((message, index) => new ExpectedRecord(
                index * Format.Length,
                [.. expectations.Receive(message, 0).Values.Where(value => !value.MayBeAbsent)],
                Presence.Optional))],
        };
    }

    public override Vector FromScenario(Vector heading, Scenario scenario) =>
        new PacketScript<TMessage>(kit, heading, ScenarioSteps.Play(kit, scenario)).Build();

    public override Vector FromCapture(Vector heading, byte[] capture) =>
        new PacketScript<TMessage>(kit, heading, CaptureSteps.Read(Format, capture, CaptureReader())).Build();

    public override List<Vector> Probes() => ProbeStreams.Build(kit, ProbeSession);

    protected abstract IEnumerable<TMessage> ProbeSession(ProbePlan plan, ProbeDice dice);

    protected override IEnumerable<Vector> GenerateVectors() => [LongRun.Generate(kit) with { Since = Release11 }];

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
