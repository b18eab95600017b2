using LxConformance.Emulation.Feeds;
using LxConformance.Emulation.Scenarios;

namespace LxConformance.Cli.Emulation;

/// <summary>
/// What the command line asks of one device. <paramref name="Inputs"/> are the files that must not be written over.
/// </summary>
internal sealed record EmulationPlan(
    Scenario Scenario, Destination Destination, Replay? Replay, string? TruthPath, string[] Inputs);
