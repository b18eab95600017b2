using LxConformance.Emulation;
using LxConformance.Emulation.Scenarios;
using LxConformance.Protocol;
using LxConformance.Protocol.Fx2;
using LxConformance.Protocol.Ubpulse;

namespace LxConformance.Tests.Devices;

/// <summary>Plays scenarios, and gives each message with the second at which its tick began.</summary>
internal static class Played
{
    /// <summary>Each step is a setting (<c>bpm=80</c>) or an event line (<c>at 5s worn off</c>).</summary>
    public static Scenario Scenario(DeviceModel model, double seconds, params string[] steps) => steps.Aggregate(
        new Scenario(model) { Duration = TimeSpan.FromSeconds(seconds) },
        (scenario, step) => step.Contains('=', StringComparison.Ordinal)
            ? scenario.With(step, "test")
            : scenario with { Timeline = [.. scenario.Timeline, .. EventReader.ReadLine(step, model, "test")] });

    public static List<(double At, Fx2Message Sent)> Fx2(double seconds, params string[] steps) =>
        Messages<Fx2Message>(Scenario(DeviceModel.Fx2, seconds, steps));

    public static List<(double At, UbpulseMessage Sent)> Ubpulse(double seconds, params string[] steps) =>
        Messages<UbpulseMessage>(Scenario(DeviceModel.Ubpulse360, seconds, steps));

    public static List<(double At, TMessage Sent)> Messages<TMessage>(Scenario scenario)
        where TMessage : struct
    {
        var clock = new TickClock(scenario.Model.PacketsPerSecond);
        return Simulation.Messages<TMessage>(scenario)
            .ConvertAll(sent => ((clock.CountBy(sent.Time) - 1.0) / clock.PerSecond, sent.Message));
    }

    /// <summary>A value's first state and every change of it, with the time.</summary>
    public static List<(double At, T Value)> Changes<TMessage, T>(
        this List<(double At, TMessage Sent)> run, Func<TMessage, T> value) =>
        [.. run.Where((packet, i) =>
            i == 0 || !Equals(value(packet.Sent), value(run[i - 1].Sent))).Select(packet => (packet.At, value(packet.Sent)))];

    public static List<TMessage> Between<TMessage>(this List<(double At, TMessage Sent)> run, double from, double to) =>
        [.. run.Where(packet => packet.At >= from && packet.At < to).Select(packet => packet.Sent)];
}
