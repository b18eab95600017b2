using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using LxConformance.Foundation;
using LxConformance.Links;
using LxConformance.Programs.Linux;

namespace LxConformance.Programs.Ports;

/// <summary>Answers the requests of ioctl_tty(2) that a serial port knows and a pseudo-terminal does not, for our ports alone.</summary>
internal sealed class SerialDriver(IReadOnlyList<SystemPort> ports)
{
    private const ModemLines HostLines = ModemLines.Dtr | ModemLines.Rts;

    // No device here uses the lines, so they say that it is ready for as long as it is plugged in.
    private const ModemLines DeviceLines = ModemLines.Dsr | ModemLines.Cts | ModemLines.CarrierDetect;

    private enum Request : uint
    {
        TCGETS = 0x5401,
        TCSETS = 0x5402,
        TCSETSW = 0x5403,
        TCSETSF = 0x5404,
        TIOCMGET = 0x5415,
        TIOCMBIS = 0x5416,
        TIOCMBIC = 0x5417,
        TIOCMSET = 0x5418,
        TIOCGSERIAL = 0x541E,
        TIOCSSERIAL = 0x541F,
        TCGETS2 = 0x802C_542A,
        TCSETS2 = 0x402C_542B,
        TCSETSW2 = 0x402C_542C,
        TCSETSF2 = 0x402C_542D,
    }

    public static IReadOnlyList<uint> Requests { get; } = [.. Enum.GetValues<Request>().Select(request => (uint)request)];

    /// <returns>False when the kernel is to carry the request out.</returns>
    public bool Answer(IoctlCall call)
    {
        if (TerminalOf(call) is not { } terminal)
        {
            return false;
        }

        var uart = terminal.Uart;
        switch ((Request)call.Request)
        {
            case Request.TIOCMGET:
                call.Write(uart.Outputs | DeviceLines, sizeof(int));
                return true;
            case Request.TIOCMBIS:
                uart.Outputs |= LinesIn(call);
                return true;
            case Request.TIOCMBIC:
                uart.Outputs &= ~LinesIn(call);
                return true;
            case Request.TIOCMSET:
                uart.Outputs = LinesIn(call);
                return true;
            case Request.TIOCGSERIAL:
                call.Write(new SerialInfo(uart.DriverFlags), SerialInfo.Size);
                return true;
            case Request.TIOCSSERIAL:
                uart.DriverFlags = call.Read<SerialInfo>(SerialInfo.Size).Flags;
                return true;
            case Request.TCGETS:
                return GiveModes(call, terminal, Termios.SizeWithoutSpeeds);
            case Request.TCGETS2:
                return GiveModes(call, terminal, Unsafe.SizeOf<Termios>());
            default:
                uart.CharacterFormat = call.Read<Termios>(Termios.SizeWithoutSpeeds).Control & Termios.CharacterFormat;
                return false;
        }
    }

    private static ModemLines LinesIn(IoctlCall call) => call.Read<ModemLines>(sizeof(int)) & HostLines;

    // Libraries read the modes, change one thing and write them back, so they must get their own parity and data bits again.
    private static bool GiveModes(IoctlCall call, PseudoTerminal terminal, int size)
    {
        if (terminal.Uart.CharacterFormat is not { } format || format == Termios.EightBits)
        {
            return false;
        }

        call.Write(terminal.Modes.WithFormat(format), size);
        return true;
    }

    private PseudoTerminal? TerminalOf(IoctlCall call) => call.Target is { Type: FileType.CharacterDevice } target
        ? ports.Select(port => port.Terminal).FirstOrDefault(one => one is not null && FileStatus.Of(one.Path)?.Identity == target.Identity)
        : null;

    /// <summary>Struct serial_struct. A USB port leaves nearly all of it zero.</summary>
    [StructLayout(LayoutKind.Explicit, Size = Size)]
    private readonly record struct SerialInfo([field: FieldOffset(16)] int Flags)
    {
        public const int Size = 72;
    }
}
