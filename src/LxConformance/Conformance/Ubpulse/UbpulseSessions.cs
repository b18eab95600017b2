using LxConformance.Conformance.Lxsdf;
using LxConformance.Conformance.Vectors;
using LxConformance.Protocol;
using LxConformance.Protocol.Ubpulse;

namespace LxConformance.Conformance.Ubpulse;

/// <summary>Whole sessions from the emulated firmware.</summary>
internal sealed class UbpulseSessions() : VectorBook<UbpulseMessage>(UbpulseKit.Instance)
{
    public override IEnumerable<Vector> Vectors()
    {
        yield return Session("session/finger-in",
            "A finger goes in, is measured, moves and leaves: more bytes than a pipe holds at once.", [FramingRules.Packet], """
            device: ubpulse360
            duration: 14s
            settings: { finger: off }
            timeline: [{ at: 500ms, finger: on }, { at: 10s, move: 1s }, { at: 13s, finger: off }]
            """);
        var commands = Session("session/commands",
            "The heart sound is switched off and on, and the battery runs low until USB takes over.", [UbpulseRules.Crd], """
            device: ubpulse360
            duration: 2s
            timeline:
              - { at: 300ms, heart_sound: off }
              - { at: 700ms, battery: 4 }
              - { at: 1100ms, heart_sound: on }
              - { at: 1500ms, usb: on }
            """);
        yield return commands with { Devices = [DeviceModel.Ubpulse360.Name] };
        yield return Session("session/observed",
            "A unit with the observed interval clock, whose rate is not 60000 over its interval.", [UbpulseRules.Bpm], """
            device: ubpulse360
            duration: 3s
            settings: { profile: observed }
            subject: { bpm: 135 }
            """);
        yield return Session("session/bad-link",
            "Three seconds over a link that loses packets and bytes, and adds noise.", [FramingRules.Resync], """
            device: ubpulse360
            duration: 3s
            link: { packet_loss: 0.01, byte_loss: 0.0003, noise: 0.005 }
            """, FramingRules.Resync);
    }
}
