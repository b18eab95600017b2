using System.Runtime.InteropServices;
using LxConformance.Foundation;

namespace LxConformance.Cli.Shell;

/// <summary>Turns Ctrl-C and SIGTERM into cancellation, and ends a command that is blocked and cannot notice.</summary>
internal static class Interruption
{
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(3);
    private static readonly CancellationTokenSource Source = new();
    private static readonly List<PosixSignalRegistration> Registrations = [];

    public static CancellationToken Token => Source.Token;

    public static void Listen()
    {
        foreach (var signal in new[] { PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP })
        {
            Registrations.Add(PosixSignalRegistration.Create(signal, Interrupt));
        }
    }

    private static void Interrupt(PosixSignalContext context)
    {
        context.Cancel = true;
        new Thread(EndAfterGrace) { IsBackground = true }.Start();
        Source.Cancel();
    }

    private static void EndAfterGrace()
    {
        Thread.Sleep(Grace);
        OutputFile.DiscardUnfinished();
        Environment.Exit(CommandHost.Complain(ExitCode.Interrupted, "interrupted"));
    }
}
