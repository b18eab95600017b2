using LxConformance.Foundation;
using LxConformance.Links;

namespace LxConformance.Conformance.Running;

internal enum ViaKind
{
    Stdin,
    Pty,
    Tcp,
    PortPair,
}

/// <summary>The way by which bytes reach a decoder: the value of --via.</summary>
internal sealed record Via(ViaKind Kind, string OurPort = "", string TheirPort = "")
{
    public static Via Parse(string text) => text.ToLowerInvariant() switch
    {
        "stdin" => new(ViaKind.Stdin),
        "pty" => new(ViaKind.Pty),
        "tcp" => new(ViaKind.Tcp),
        _ when text.Split(':') is [{ Length: > 0 } ours, { Length: > 0 } theirs] => new(ViaKind.PortPair, ours, theirs),
        _ => throw new InvalidInputException(Spelling.Unknown("way", text, ["stdin", "pty", "tcp", "OURS:THEIRS"])),
    };

    /// <summary>The adapter for a command; with no way given, a command that holds {port} gets a pseudo-terminal.</summary>
    public static ProgramAdapter AdapterFor(Via? via, Target target, DecoderCommand command)
    {
        var hasPort = command.Has(DecoderCommand.PortPlaceholder);
        via ??= new(hasPort ? ViaKind.Pty : ViaKind.Stdin);
        return via.Kind switch
        {
            ViaKind.Stdin when hasPort => throw new InvalidInputException("the command holds {port}, but --via stdin opens no port"),
            ViaKind.Stdin => new StdinAdapter(target, command),
            ViaKind.Pty or ViaKind.Tcp when !hasPort =>
                throw new InvalidInputException("write {port} in the command, where the port's name goes"),
            ViaKind.Pty when OperatingSystem.IsWindows() =>
                throw new InvalidInputException(
                    "Windows has no pseudo-terminals; use --via tcp, or a com0com pair such as --via COM20:COM21"),
            _ => new PortAdapter(target, command, via),
        };
    }

    public LosslessPort Open() => Kind switch
    {
        ViaKind.Pty => new LosslessPty(),
        ViaKind.Tcp => new LosslessTcp(),
        _ => new LosslessSerial(OurPort, TheirPort, openingTime: TimeSpan.Zero),
    };
}
