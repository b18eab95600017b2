using System.Text.RegularExpressions;
using LxConformance.Devices.Identities;
using LxConformance.Links;

namespace LxConformance.Programs.Ports;

/// <summary>A pseudo-terminal that a program is to take for a serial port of the system.</summary>
internal sealed partial class SystemPort
{
    private volatile PseudoTerminal? terminal;

    /// <param name="identity">The device behind it.</param>
    /// <param name="terminal">Its terminal.</param>
    /// <param name="wantedName">The name that the program has hard-coded, if any.</param>
    /// <param name="taken">The paths of the program's other ports, and the names that it has hard-coded for them.</param>
    public SystemPort(Identity identity, PseudoTerminal? terminal, string? wantedName, params IEnumerable<string> taken)
    {
        Identity = identity;
        this.terminal = terminal;
        var isNode = wantedName is not null && NodeName().IsMatch(wantedName);
        Path = isNode ? wantedName! : UsualPaths(identity).Except(taken).First(path => !System.IO.Path.Exists(path));
        Alias = !isNode && CanTake(wantedName) ? wantedName : null;
    }

    public event Action? Replugged;

    public Identity Identity { get; }

    /// <summary>Where it is for the program, such as /dev/ttyACM0.</summary>
    public string Path { get; }

    public string Name => System.IO.Path.GetFileName(Path);

    /// <summary>A further name in /dev, such as a udev rule makes.</summary>
    public string? Alias { get; }

    /// <summary>Null while it is unplugged.</summary>
    public PseudoTerminal? Terminal => terminal;

    /// <summary>Whether a name lies in the part of /dev that a program gets for itself.</summary>
    public static bool CanTake(string? name) => name is not null && NameInDev().IsMatch(name);

    public void Replug(PseudoTerminal? next)
    {
        terminal = next;
        Replugged?.Invoke();
    }

    // The names that the drivers cdc-acm, rfcomm and usb-serial give.
    private static IEnumerable<string> UsualPaths(Identity identity)
    {
        var stem = identity switch { UsbSerial => "ttyACM", BluetoothSerial => "rfcomm", _ => "ttyUSB" };
        return Enumerable.Range(0, short.MaxValue).Select(number => $"/dev/{stem}{number}");
    }

    [GeneratedRegex(@"^/dev/(tty[A-Za-z]+|rfcomm)[0-9]+\z")]
    private static partial Regex NodeName();

    [GeneratedRegex(@"^/dev(?!/(shm|pts|fd|mqueue)(/|\z))(/[^/.][^/]*)+\z")]
    private static partial Regex NameInDev();
}
