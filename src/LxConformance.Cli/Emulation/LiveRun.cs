using LxConformance.Cli.Shell;
using LxConformance.Emulation;
using LxConformance.Emulation.Live;
using LxConformance.Foundation;
using LxConformance.Links;

namespace LxConformance.Cli.Emulation;

/// <summary>Runs devices in real time until they end or are stopped.</summary>
internal sealed class LiveRun(JobDisplay display) : IDisposable
{
    private static readonly TimeSpan LogInterval = TimeSpan.FromMilliseconds(100);

    private readonly List<OutputFile> files = [];
    private readonly List<Session> sessions = [];
    private readonly List<LiveDevice> devices = [];
    private readonly List<RealTimePacer> pacers = [];
    private bool stdinIsTaken;

    /// <summary>Opens every port first, so that no device runs unless all can.</summary>
    public void Start(List<EmulationPlan> plans, double speed, bool waitsForHost, int baud)
    {
        foreach (var plan in plans)
        {
            stdinIsTaken |= plan.Inputs.Contains(InputFile.StandardStream);
            sessions.Add(new(plan.Scenario, plan.Replay, plan.TruthPath is null ? null : Create(plan.TruthPath, plan)));
            devices.Add(new(sessions[^1], Open(plan, baud)));
        }

        foreach (var note in sessions.SelectMany(session => session.Notes).Distinct())
        {
            display.Say(note);
        }

        pacers.AddRange(devices.Select(device => new RealTimePacer(device, speed, waitsForHost)));
        foreach (var (index, device) in devices.Index())
        {
            display.Say($"{(devices.Count > 1 ? $"@{index + 1} " : "")}{device.Scenario.Model} is ready on {device.Address}");
        }
    }

    /// <summary>Stays with the devices to the end. Being interrupted is the usual way for them to end, and no failure.</summary>
    public void Attend(bool mayShowView, CancellationToken interrupted)
    {
        if (mayShowView && !stdinIsTaken && LiveView.IsPossible)
        {
            new LiveView(devices).Show(IsOver);
        }
        else
        {
            if (!stdinIsTaken)
            {
                EventLines.Listen(devices);
            }

            var log = new StatusLog(devices);
            do
            {
                log.ReportChanges();
            }
            while (!interrupted.WaitHandle.WaitOne(LogInterval) && !IsOver());
        }

        Finish();

        bool IsOver() => interrupted.IsCancellationRequested
            || pacers.TrueForAll(pacer => pacer.Completion.IsCompleted)
            || pacers.Exists(pacer => pacer.Completion.IsFaulted);
    }

    public void Dispose()
    {
        pacers.ForEach(pacer => pacer.Dispose());
        devices.ForEach(device => device.Dispose());
        sessions.Skip(devices.Count).ToList().ForEach(session => session.Dispose());
        files.ForEach(file => file.Dispose());
    }

    private void Finish()
    {
        pacers.ForEach(pacer => pacer.RequestStop());
        Task.WaitAll(pacers.Select(pacer => pacer.Completion));
        sessions.ForEach(session => session.FinishTruth());
        files.ForEach(file => file.Commit());
        foreach (var device in devices)
        {
            var status = device.Status;
            display.Say($"{device.Scenario.Model} on {device.Address} ran for {status.Time.TotalSeconds:0.###} s: "
                + $"{status.BytesSent:N0} bytes sent, {status.BytesDropped:N0} dropped, {status.Firmware.Commands:N0} commands received");
        }
    }

    private Stream Create(string path, EmulationPlan plan)
    {
        files.Add(OutputFile.Create(path, plan.Inputs));
        return files[^1].Stream;
    }

    private ILink Open(EmulationPlan plan, int baud) => plan.Destination switch
    {
        (DestinationKind.Pty, var path) => new PtyLink(path),
        (DestinationKind.SerialPort, var name) => new SerialLink(name, baud),
        (DestinationKind.Tcp, var address) => new TcpLink(address),
        var (_, path) => new OutputLink(Create(path, plan), path),
    };
}
