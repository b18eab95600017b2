using LxConformance.Conformance.Judging;
using LxConformance.Conformance.Rules;
using LxConformance.Conformance.Vectors;
using LxConformance.Links;

namespace LxConformance.Conformance.Running;

/// <summary>The one vector whose port starts as Linux sets up a real one. It judges the modes with which a program then reads.</summary>
internal static class DefaultModes
{
    // Line ends reach a program in any mode, so that its first read can be seen.
    private static readonly byte[] LineEnds = [.. Enumerable.Repeat((byte)'\n', 20)];
    private static readonly TimeSpan Pace = TimeSpan.FromMilliseconds(4);

    // A program may empty the port before it sets it up.
    private static readonly TimeSpan TimeToMend = TimeSpan.FromSeconds(1);

    public static Vector VectorFor(Suite suite) => new(
        $"{suite.Name}/port/default-modes",
        "The port has the terminal modes that Linux gives one that is plugged in. It runs only on a pseudo-terminal of Linux.",
        [PortRules.Modes, PortRules.UntouchedModes]);

    /// <summary>Sends until the program has read, and its modes are what they will be.</summary>
    public static void AwaitReading(LosslessPty port, DecoderProcess process)
    {
        var sender = new PacketSender(port, process);
        TimeSpan? firstRead = null;
        try
        {
            while (firstRead is null || (HarmfulModes.In(port.Terminal.Modes).Count > 0 && process.Elapsed - firstRead < TimeToMend))
            {
                sender.Send(LineEnds, cuts: []);
                process.Over.WaitHandle.WaitOne(Pace);
                firstRead ??= port.Delivered > 0 ? process.Elapsed : null;
            }
        }
        catch (OperationCanceledException)
        {
            // The program has ended or run out of time. It may have read just before.
            port.Room();
        }
    }

    /// <param name="before">The modes that the program found.</param>
    /// <param name="after">Those with which it reads.</param>
    /// <param name="hasUart">The speed matters too.</param>
    public static Misbehaviour? Judge(Termios before, Termios after, bool hasUart)
    {
        const string Mend = "cfmakeraw turns all such modes off";
        var harmful = HarmfulModes.In(after);
        var isUntouched = after.Input == before.Input && after.Local == before.Local;
        if (harmful.Count > 0 && isUntouched)
        {
            var flags = string.Join(", ", harmful.Select(mode => mode.Flag));
            return new(PortRules.UntouchedModes, $"the program leaves {flags} on, so it relies on someone else's stty; {Mend}");
        }

        if (harmful.Count > 0)
        {
            var effects = string.Join(", and ", harmful.Select(mode => $"{mode.Flag} on, which {mode.Effect}"));
            return new(PortRules.Modes, $"the program reads with {effects}; {Mend}");
        }

        return hasUart && after.OutputSpeed == before.OutputSpeed
            ? new(PortRules.UntouchedModes, $"the program reads at {after.OutputSpeed} baud, the speed of a port that nobody has set up")
            : null;
    }
}
