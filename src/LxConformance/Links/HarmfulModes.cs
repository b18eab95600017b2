namespace LxConformance.Links;

/// <summary>The terminal modes of Linux that change, drop or hold back bytes on their way to a program, as termios(3) has them.</summary>
internal static class HarmfulModes
{
    // Places in c_cc. A character of 0 is switched off.
    private static readonly int[] SignalCharacters = [0, 1, 10];
    private static readonly int[] FlowCharacters = [8, 9];

    public static List<(string Flag, string Effect)> In(Termios modes)
    {
        var signals = Shown(modes, SignalCharacters);
        var flow = Shown(modes, FlowCharacters);
        (Enum Flag, bool IsOn, string Effect)[] all =
        [
            (LocalModes.ICANON, modes.Local.HasFlag(LocalModes.ICANON), "holds bytes back until a line ends"),
            (LocalModes.ISIG, modes.Local.HasFlag(LocalModes.ISIG) && signals.Length > 0, $"drops {signals}"),
            (InputModes.ICRNL, modes.Input.HasFlag(InputModes.ICRNL), "turns 0x0d into 0x0a"),
            (InputModes.INLCR, modes.Input.HasFlag(InputModes.INLCR), "turns 0x0a into 0x0d"),
            (InputModes.IGNCR, modes.Input.HasFlag(InputModes.IGNCR), "drops 0x0d"),
            (InputModes.IXON, modes.Input.HasFlag(InputModes.IXON) && flow.Length > 0, $"drops {flow}"),
            (InputModes.ISTRIP, modes.Input.HasFlag(InputModes.ISTRIP), "clears the top bit of each byte"),
            (InputModes.PARMRK, modes.Input.HasFlag(InputModes.PARMRK), "doubles each 0xff"),
            (InputModes.IUCLC, modes.Input.HasFlag(InputModes.IUCLC) && modes.Local.HasFlag(LocalModes.IEXTEN), "lowers capital letters"),
        ];
        return [.. all.Where(mode => mode.IsOn).Select(mode => ($"{mode.Flag}", mode.Effect))];
    }

    private static string Shown(Termios modes, int[] places) => string.Join(
        " and ", places.Select(place => modes.Characters[place]).Where(value => value != 0).Order().Select(value => $"0x{value:x2}"));
}
