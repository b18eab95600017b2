using LxConformance.Conformance.Rules;

namespace LxConformance.Conformance.Inspection;

/// <summary>What a device's own stream must be. An informational rule here is a quirk that real devices are known to have.</summary>
internal static class StreamRules
{
    private const string Layout = "LXE12 and LXE10, packet definitions";
    private const string Count = "LXE12 and LXE10, PC";
    private const string Constants = "LXD141, table 1; LXD23, fixed constants";
    private const string Beats = "LXD141, peak interval; LXD23, beat interval";
    private const string RealFx2 = "observed on a real FX2";
    private const string RealUbpulse = "observed on a real ubpulse";

    public static RuleList All { get; } = [];

    public static Rule Packets { get; } = All.Must("DEV-PACKETS", Layout, "The stream holds whole packets of the device.");

    public static Rule Loss { get; } = All.Must("DEV-LOSS", Count,
        "PC rises by one with each packet, so a jump means lost packets. A loss of exactly 32 cannot be seen.");

    public static Rule Short { get; } = All.Must("DEV-BYTES-LOST", Layout, "A packet has its full length before the next sync.");

    public static Rule Noise { get; } = All.Must("DEV-NOISE", Layout, "Nothing comes between one packet and the next sync.");

    public static Rule Pc { get; } =
        All.Must("DEV-PC", Count, "PC is 0–31 and in sequence. We take one stray value between two right ones for a corrupted byte.");

    public static Rule Range { get; } = All.Must("DEV-RANGE", $"{Layout}; LXD141, tables 2 and 3; LXD23, table 1",
        "Every byte and field is within its range. With no checksum, this is how a flipped bit shows, when it shows at all.");

    public static Rule Identity { get; } =
        All.Must("DEV-IDENTITY", $"{Constants}; LXE12, PCD designated data",
            "Slots 31, 30, 28 and 27 hold the device's constants, and an FX2's slots 23–29 never change.");

    public static Rule Marker { get; } =
        All.Must("DEV-MARKER", "LXD141, status monitoring", "While measuring, the FX2 sets its marker every 512 packets.");

    public static Rule Countdown { get; } =
        All.Must("DEV-COUNTDOWN", "LXD141, table 2", "In standby, the seconds left fall by one with each packet.");

    public static Rule Interval { get; } = All.Must("DEV-INTERVAL", Beats,
        "The interval changes only with a beat, and then equals the time since the beat before, within our own two packets and 1.5%.");

    public static Rule Rate { get; } =
        All.Must("DEV-BPM", "LXD23, heart rate", "An ubpulse's rate is 60000 over the interval, within 1 bpm and our own 1.5%.");

    public static Rule UnspecifiedRate { get; } = All.Add(Rule.Should("DEV-BPM-FX2", Rule.OwnAdvice,
        "An FX2's rate agrees with its interval in the same way. LXD141 does not say how the rate is worked out."));

    public static Rule Warning { get; } = All.Must("DEV-WARNING", "LXD141, status monitoring; LXD23, battery and low perfusion",
        "A low-battery or low-perfusion flag agrees with the level that it is about. We allow it to lag by two rounds of the slots.");

    public static Rule PacketRate { get; } =
        All.Must("DEV-PACKET-RATE", Constants, "On a live port, a measuring device sends its nominal packets a second, within our own 2%.");

    public static Rule Stall { get; } =
        All.Add(Rule.Relaxed("DEV-STALL", "On a live port, a measuring device is never silent for half a second and then goes on."));

    public static Rule Disconnect { get; } = All.Add(Rule.Relaxed("DEV-DISCONNECT", "A live port stays open."));

    public static Rule Unexplained { get; } = All.Add(Rule.Should("DEV-UNEXPLAINED", Layout,
        "Reserved bits, PCDT and an ubpulse's firmware slots are as the documents or real units have them. "
        + "Anything else is legal, but more likely a flipped bit."));

    public static Rule Edges { get; } = Quirk("DEV-PARTIAL-EDGES", Layout, "A capture may start or end inside a packet.");

    public static Rule NoBeatYet { get; } =
        Quirk("DEV-QUIRK-NO-BEAT-YET", RealFx2, "Before its first beat a unit sends PUD1 255 and CH6 0, outside their ranges.");

    public static Rule ReservedBit { get; } = Quirk("DEV-QUIRK-RESERVED-BIT", RealFx2, "Reserved bit 1 of PUD0 is set.");

    public static Rule CyclicType { get; } =
        Quirk("DEV-QUIRK-PCDT", RealFx2, "The PCDT bits read 6, although the slots are specified for PCDT 0.");

    public static Rule FilledSlots { get; } = Quirk("DEV-QUIRK-SLOTS", RealFx2, "Unassigned slots are not zero.");

    public static Rule FalseSync { get; } =
        Quirk("DEV-QUIRK-FALSE-SYNC", "inferred from a real FX2", "PUD1 255 followed by a PCD of 254 makes a sync inside a packet.");

    public static Rule ShortIntervals { get; } =
        Quirk("DEV-QUIRK-INTERVAL-CLOCK", RealUbpulse, "Intervals read about 0.85% short of the packet count.");

    public static Rule Bursts { get; } =
        Quirk("DEV-QUIRK-BURSTS", RealFx2, "Bluetooth holds packets back for tens of milliseconds, and then delivers them together.");

    public static Rule Fragments { get; } =
        Quirk("DEV-QUIRK-FRAGMENTS", "LXE12 and LXE10, programming guide", "Reads from a live port end inside packets.");

    private static Rule Quirk(string id, string clause, string explanation) => All.Add(new(id, RuleLevel.Info, clause, explanation));
}
