using System.Diagnostics;
using LxConformance.Cli.Shell;
using LxConformance.Conformance.Running;
using LxConformance.Devices.Identities;
using LxConformance.Emulation;
using LxConformance.Emulation.StandIns;
using LxConformance.Foundation;
using LxConformance.Links;
using LxConformance.Programs;
using LxConformance.Programs.Ports;

namespace LxConformance.Cli.Emulation;

/// <summary>The command after '--': the ways by which it finds each device, and its process.</summary>
internal sealed class GuestProgram : IDisposable
{
    // All three steps of Stop fit into the grace that Interruption gives.
    private static readonly TimeSpan StopStep = TimeSpan.FromSeconds(0.8);

    private readonly DecoderCommand command;
    private readonly IReadOnlyList<string>? portNames;
    private readonly JobDisplay display;
    private readonly string mark = Guid.NewGuid().ToString("N");
    private readonly Janitor janitor;
    private readonly PythonStandIn standIn;
    private readonly List<Listing> listings = [];
    private readonly List<SystemPort> ports = [];
    private readonly Dictionary<string, string> placeholders = [];
    private Sandbox? sandbox;
    private Process? process;

    /// <param name="command">What to run.</param>
    /// <param name="portNames">The name that it has hard-coded for each device, if any.</param>
    /// <param name="hasWeb">A web server runs too.</param>
    /// <param name="display">For warnings.</param>
    public GuestProgram(DecoderCommand command, IReadOnlyList<string>? portNames, bool hasWeb, JobDisplay display)
    {
        if (!hasWeb && command.Has(DecoderCommand.UrlPlaceholder))
        {
            throw new InvalidInputException("the command holds {url}, which needs --web");
        }

        this.command = command;
        this.portNames = portNames;
        this.display = display;
        janitor = new(mark);
        standIn = new(janitor.Folder);
    }

    /// <summary>What its ports lack on this system, and why; null if they lack nothing.</summary>
    public string? PortShortfall => ports.Count > 0 && !standIn.UsedLibraries.Any() ? Confinement.PortShortfall : null;

    public bool HasExited => process!.HasExited;

    public int ExitCode => process!.ExitCode;

    /// <summary>Makes a device reachable, and returns the name under which the program finds it.</summary>
    /// <param name="listing">The device.</param>
    /// <param name="session">Its session.</param>
    /// <param name="ways">Its links, to which one is added if the program needs it.</param>
    /// <param name="destination">What the command line named.</param>
    /// <param name="named">The pseudo-terminal of that destination, if it is one.</param>
    public string Offer(Listing listing, Session session, SharedLink ways, Destination destination, PtyLink? named)
    {
        var name = portNames?[listings.Count];
        var given = destination.Kind switch
        {
            DestinationKind.Pty => Path.GetFullPath(ways.Address),
            DestinationKind.Tcp => ListenAddress.ToConnect(ways.Address),
            _ => null,
        };
        if (listing.Identity is GattProfile profile)
        {
            var radio = ways.Add(new GattLink(new TcpLink(ListenAddress.AnyFreePort), profile, () => session.Firmware.Status));
            listing = listing with { Port = name ?? listing.BluetoothAddress, Tcp = radio.Address };
        }
        else
        {
            listing = OfferPort(listing, name, ways, destination, named);
        }

        listings.Add(listing);
        var port = given ?? listing.Path ?? listing.Port!;
        placeholders[$"{{port{listing.Number}}}"] = port;
        if (listing.Number == 1)
        {
            placeholders[DecoderCommand.DevicePlaceholder] = listing.Model.Name;
            placeholders[DecoderCommand.PortPlaceholder] = port;
            if (destination.Kind == DestinationKind.Tcp)
            {
                command.AddTcp(port, placeholders);
            }
        }

        return listing.Port!;
    }

    public void Start(string? url)
    {
        var variables = standIn.Variables(listings, isLossless: false);
        variables["LXCONF_PORT"] = placeholders["{port1}"];
        if (url is not null)
        {
            variables["LXCONF_URL"] = url;
            placeholders[DecoderCommand.UrlPlaceholder] = url;
        }

        foreach (var listing in listings.Where(listing => ports.Exists(port => port.Path == listing.Path) && listing.Path != listing.Port))
        {
            display.Say($"the system's list of ports shows {listing.Model} as {listing.Path}");
        }

        sandbox = new(workspace: null, ports);
        var started = command with { Variables = variables.Concat(sandbox.Variables).ToDictionary() };
        process = sandbox.Start(() => started.StartInForeground(placeholders, mark));
        janitor.NoteStart(process.Id);
    }

    /// <summary>A Ctrl-C has reached the program too, so it first gets time to end by itself.</summary>
    /// <param name="isInterrupted">All that it has started ends too. Otherwise what it has left running, such as a browser, stays.</param>
    public void Stop(bool isInterrupted)
    {
        janitor.EndsPrograms |= isInterrupted;
        if (process is null || process.HasExited)
        {
            return;
        }

        janitor.EndsPrograms = true;
        var family = new ProcessFamily(process);
        if (family.WaitForExit(StopStep) || (family.Terminate() && family.WaitForExit(StopStep)))
        {
            return;
        }

        process.Kill(entireProcessTree: true);
        process.WaitForExit();
    }

    public void Dispose()
    {
        Stop(isInterrupted: false);
        if (process is not null)
        {
            janitor.NoteEnd(process.Id);
            process.Dispose();
        }

        sandbox?.Dispose();
        janitor.Dispose();
    }

    private Listing OfferPort(Listing listing, string? name, SharedLink ways, Destination destination, PtyLink? named)
    {
        var isGiven = command.Has(DecoderCommand.PortPlaceholder) || command.Has($"{{port{listing.Number}}}");
        if (destination.Kind == DestinationKind.SerialPort)
        {
            var theirs = name
                ?? throw new InvalidInputException($"say with --port-name which port is the other end of {destination.Address}");
            return listing with { Port = theirs, Path = theirs };
        }

        var free = Listing.FreePortNames().ElementAt(listing.Number - 1);
        if (destination.Kind == DestinationKind.Tcp || OperatingSystem.IsWindows())
        {
            var socket = destination.Kind == DestinationKind.Tcp ? ways.Address : ways.Add(new TcpLink(ListenAddress.AnyFreePort)).Address;
            return listing with { Port = name ?? free, Tcp = ListenAddress.ToConnect(socket) };
        }

        var isInDev = Sandbox.ListsPorts && SystemPort.CanTake(name);
        var link = named ?? ways.Add(OpenTerminal(isInDev ? null : name, listing.Number));
        var port = new SystemPort(listing.Identity, link.Terminal, name, ports.Select(other => other.Path).Concat(portNames ?? []));
        link.Replugged = port.Replug;
        ports.Add(port);

        var linkPath = Path.GetFullPath(link.Address);
        var path = Sandbox.ListsPorts ? port.Path : linkPath;
        var given = named is null ? path : linkPath;
        return listing with { Port = name ?? (isGiven ? given : free), Path = path };
    }

    // A link with the hard-coded name serves a program in any language.
    private PtyLink OpenTerminal(string? name, int number)
    {
        try
        {
            return new PtyLink(name ?? standIn.PathFor($"port{number}"));
        }
        catch (InvalidInputException error) when (name is not null)
        {
            display.Say($"warning: only a Python program will find the device under that name: {error.Message}");
            return OpenTerminal(name: null, number);
        }
    }
}
