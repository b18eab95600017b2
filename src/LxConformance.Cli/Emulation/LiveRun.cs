using LxConformance.Cli.Shell;
using LxConformance.Cli.Web;
using LxConformance.Devices.Identities;
using LxConformance.Emulation;
using LxConformance.Emulation.Live;
using LxConformance.Emulation.StandIns;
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
    private readonly List<SharedLink> links = [];
    private readonly List<WebDevice> webDevices = [];
    private WebServer? server;
    private bool stdinIsTaken;

    public GuestProgram? Guest { get; init; }

    public WebSite? Site { get; init; }

    /// <summary>What serial devices are to appear behind; null for their own identities.</summary>
    public UsbSerial? Adapter { get; init; }

    public int Baud { get; init; } = SerialPorts.DeviceBaud;

    /// <summary>Opens every port first, so that no device runs unless all can.</summary>
    public void Start(List<EmulationPlan> plans, double speed, bool waitsForHost)
    {
        stdinIsTaken = Guest is not null || plans.Exists(plan => plan.Inputs.Contains(InputFile.StandardStream));
        plans.ForEach(Prepare);
        server = Site is null ? null : new WebServer(Site, webDevices);

        foreach (var note in sessions.SelectMany(session => session.Notes).Distinct())
        {
            display.Say(note);
        }

        pacers.AddRange(devices.Select(device => new RealTimePacer(device, speed, waitsForHost)));
        foreach (var (index, device) in devices.Index())
        {
            display.Say($"{(devices.Count > 1 ? $"@{index + 1} " : "")}{device.Scenario.Model} is ready on {device.Address}");
        }

        if (server is not null)
        {
            display.Say($"the control page is at {server.Url}{WebServer.OwnPath}/");
        }

        Guest?.Start(server?.Url);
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

        Guest?.Stop(interrupted.IsCancellationRequested);
        Finish();

        bool IsOver() => interrupted.IsCancellationRequested
            || (Guest?.HasExited ?? pacers.TrueForAll(pacer => pacer.Completion.IsCompleted))
            || pacers.Exists(pacer => pacer.Completion.IsFaulted);
    }

    public void Dispose()
    {
        pacers.ForEach(pacer => pacer.Dispose());
        devices.ForEach(device => device.Dispose());
        links.Skip(devices.Count).ToList().ForEach(link => link.Dispose());
        server?.Dispose();
        sessions.Skip(devices.Count).ToList().ForEach(session => session.Dispose());
        files.ForEach(file => file.Dispose());
    }

    private void Prepare(EmulationPlan plan)
    {
        var session = new Session(plan.Scenario, plan.Replay, plan.TruthPath is null ? null : Create(plan.TruthPath, plan));
        sessions.Add(session);
        var ways = new SharedLink();
        links.Add(ways);
        var isNamed = plan.Destination.Kind != DestinationKind.Unnamed;
        var named = isNamed ? ways.Add(Open(plan)) : null;

        var listing = new Listing(plan.Scenario.Model, devices.Count + 1);
        if (Adapter is not null && listing.Identity is not GattProfile)
        {
            listing = listing with { Identity = Adapter };
        }

        var name = Guest?.Offer(listing, session, ways, plan.Destination, named as PtyLink);
        var browser = Site is null ? null : new WebWay(listing, session, ways);
        devices.Add(new(session, ways) { Address = isNamed || name is null ? ways.Address : name });
        if (browser is not null)
        {
            webDevices.Add(new(listing, devices[^1], browser));
        }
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
            if (Guest is not null && status.Time == TimeSpan.Zero)
            {
                display.Say($"warning: the command never read from {device.Address}; --port-name and --usb-id change how it appears");
            }
        }

        var hasFailed = Guest is not null && (Guest.ExitCode != 0 || devices.Exists(device => device.Status.Time == TimeSpan.Zero));
        if (hasFailed && Guest!.PortShortfall is { } shortfall)
        {
            display.Say($"note: the command may not be at fault, since {shortfall}");
        }
    }

    private Stream Create(string path, EmulationPlan plan)
    {
        files.Add(OutputFile.Create(path, plan.Inputs));
        return files[^1].Stream;
    }

    private ILink Open(EmulationPlan plan) => plan.Destination switch
    {
        (DestinationKind.Pty, var path) => new PtyLink(path),
        (DestinationKind.SerialPort, var name) => new SerialLink(name, Baud),
        (DestinationKind.Tcp, var address) => new TcpLink(address),
        var (_, path) => new OutputLink(Create(path, plan), path),
    };
}
