using LxConformance.Conformance.Lxsdf;
using LxConformance.Conformance.Vectors;
using LxConformance.Protocol.Fx2;

namespace LxConformance.Conformance.Fx2;

/// <summary>Whole sessions from the emulated firmware.</summary>
internal sealed class Fx2Sessions() : VectorBook<Fx2Message>(Fx2Kit.Instance)
{
    public override IEnumerable<Vector> Vectors()
    {
        yield return Session("session/rest",
            "Fourteen seconds at rest, with a blink: more bytes than a pipe holds at once.", [FramingRules.Packet], """
            device: fx2
            duration: 14s
            timeline: [{ at: 5s, blink: true }, { at: 8s, eyes: closed }]
            """);
        yield return Session("session/life-cycle",
            "Standby, put on, a low battery, an electrode lifted, USB in and out.", [Fx2Rules.Mode], """
            device: fx2
            duration: 24s
            settings: { worn: off, battery: 10 }
            timeline:
              - { at: 3s, worn: on }
              - { at: 7500ms, left_electrode: off, for: 200ms }
              - { at: 8s, usb: on }
              - { at: 9s, worn: off }
              - { at: 18s, usb: off }
            """);
        yield return Session("session/observed",
            "A unit with the observed quirks is put on, and finds its first beats.", [Fx2Rules.BeforeFirstBeat], """
            device: fx2
            duration: 9s
            settings: { profile: observed, worn: off, battery: 80 }
            timeline: [{ at: 1s, worn: on }]
            """, Fx2Rules.BeforeFirstBeat);
        yield return Session("session/bad-link",
            "Three seconds over a link that loses packets and bytes, and adds noise.", [FramingRules.Resync], """
            device: fx2
            duration: 3s
            link: { packet_loss: 0.01, byte_loss: 0.0003, noise: 0.005 }
            """, FramingRules.Resync);
    }
}
