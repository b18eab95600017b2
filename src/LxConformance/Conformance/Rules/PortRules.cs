namespace LxConformance.Conformance.Rules;

/// <summary>What a program owes the serial line. They are judged on a pseudo-terminal, where its settings can be read.</summary>
internal static class PortRules
{
    private const string Clause = "the devices' manuals, serial settings";

    public static RuleList All { get; } = [];

    public static Rule Settings { get; } = All.Must("PORT-SETTINGS", Clause,
        "The port is opened at 115200 baud, with 8 data bits and no parity. A device with a real UART gives garbage with other settings.");

    public static Rule IgnoredSettings { get; } = All.Add(new("PORT-SETTINGS-IGNORED", RuleLevel.Info, Clause,
        "Over USB or Bluetooth the port's settings have no effect, so other ones are only noted."));

    public static Rule Modes { get; } = All.Must("PORT-MODES", "LXE12: a packet holds any byte value",
        "A program that sets its port's terminal modes turns off each one that changes, drops or holds back bytes.");

    public static Rule UntouchedModes { get; } = All.Add(Rule.Should("PORT-MODES-UNSET", Rule.OwnAdvice,
        "The program sets its port's terminal modes itself. A port that has just been plugged in is set up for typing."));
}
