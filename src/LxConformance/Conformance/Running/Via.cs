using LxConformance.Devices.Identities;
using LxConformance.Emulation.StandIns;
using LxConformance.Foundation;
using LxConformance.Links;
using LxConformance.Protocol;

namespace LxConformance.Conformance.Running;

internal enum ViaKind
{
    Stdin,
    Pty,
    Tcp,

    /// <summary>The program finds the device through pyserial or bleak, and the stand-in answers.</summary>
    Python,
    PortPair,
}

/// <summary>The way by which bytes reach a decoder: the value of --via.</summary>
internal sealed record Via(ViaKind Kind, string OurPort = "", string TheirPort = "")
{
    public const string NamingAdvice =
        "write \"{port}\" in the command where the port's name goes, or give a name that it has hard-coded with --port-name";

    public static Via Parse(string text) => text.ToLowerInvariant() switch
    {
        "stdin" => new(ViaKind.Stdin),
        "pty" => new(ViaKind.Pty),
        "tcp" => new(ViaKind.Tcp),
        "python" => new(ViaKind.Python),
        _ when text.Split(':') is [{ Length: > 0 } ours, { Length: > 0 } theirs] => new(ViaKind.PortPair, ours, theirs),
        _ => throw new InvalidInputException(Spelling.Unknown("way", text, ["stdin", "pty", "tcp", "python", "OURS:THEIRS"])),
    };

    /// <summary>The adapter for a command. With no way given, a command that opens a port gets a pseudo-terminal if it can.</summary>
    public static ProgramAdapter AdapterFor(Via? via, Target target, DecoderCommand command, IRecordMeter meter)
    {
        var name = command.PortName;
        var hasPort = command.Has(DecoderCommand.PortPlaceholder) || name is not null;
        var profile = target.Suite is DeviceSuite ? new Listing(DeviceModel.Parse(target.Name)).Identity as GattProfile : null;
        var needsStandIn = profile is not null || (OperatingSystem.IsWindows() && name is not null);
        via ??= new(!hasPort ? ViaKind.Stdin : needsStandIn ? ViaKind.Python : ViaKind.Pty);
        var problem = via.Kind switch
        {
            ViaKind.Stdin or ViaKind.Tcp when name is not null => "--port-name names a serial port, which --via stdin and tcp do not open",
            ViaKind.Stdin when hasPort => "the command holds {port}, but --via stdin opens no port",
            ViaKind.Stdin when command.Input.Count > 0 && !command.Has(DecoderCommand.FilePlaceholder) =>
                "--input answers prompts on stdin, where this program gets the vector; give it \"{port}\", --port-name or \"{file}\"",
            ViaKind.Pty or ViaKind.Tcp when !hasPort && (via.Kind == ViaKind.Tcp || !OperatingSystem.IsLinux()) =>
                $"{NamingAdvice}. For a Python program that searches for its port, give --via python",
            ViaKind.Pty when OperatingSystem.IsWindows() && name is not null => DriverAdvice(name),
            ViaKind.Pty when OperatingSystem.IsWindows() =>
                "Windows has no pseudo-terminals; use --via python, --via tcp, or a com0com pair such as --via COM20:COM21",
            ViaKind.PortPair when name is not null && !name.EndsWith(via.TheirPort, StringComparison.OrdinalIgnoreCase) =>
                $"the program opens {name}, but the pair's other end is {via.TheirPort}",
            _ => null,
        };
        if (problem is not null)
        {
            throw new InvalidInputException(problem);
        }

        return via.Kind switch
        {
            ViaKind.Stdin => new StdinAdapter(target, command),
            ViaKind.Python when profile is not null => new GattAdapter(target, command, profile, meter),
            _ => new PortAdapter(target, command, via, meter),
        };
    }

    public static string DriverAdvice(string name) =>
        $"Windows needs a driver for a port named {name}. As an administrator, make a com0com pair with "
        + $"'install PortName=COM20 PortName={name}', and then add --via COM20:{name}";

    public override string ToString() => Kind == ViaKind.PortPair ? $"{OurPort}:{TheirPort}" : Kind.ToString().ToLowerInvariant();

    public LosslessPort Open() => Kind switch
    {
        ViaKind.Python when OperatingSystem.IsWindows() => new LosslessTcp(),
        ViaKind.Pty or ViaKind.Python => new LosslessPty(),
        ViaKind.Tcp => new LosslessTcp(),
        _ => new LosslessSerial(OurPort, TheirPort, openingTime: TimeSpan.Zero),
    };
}
