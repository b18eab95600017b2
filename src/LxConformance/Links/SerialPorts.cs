using System.IO.Ports;
using LxConformance.Foundation;

namespace LxConformance.Links;

/// <summary>Opens serial ports as both devices need them, 8N1 with no flow control, and explains failures.</summary>
internal static class SerialPorts
{
    public const int DeviceBaud = 115_200;

    private const int UnixForbidden = 13;
    private const int UnixBusy = 16;
    private const string WindowsPrefix = @"\\.\";

    public static SerialPort Open(string name, int baud = DeviceBaud)
    {
        // SerialPort adds the prefix itself.
        var bare = name.StartsWith(WindowsPrefix, StringComparison.Ordinal) ? name[WindowsPrefix.Length..] : name;
        var port = new SerialPort { BaudRate = baud };
        try
        {
            port.PortName = bare;
            port.Open();
            return port;
        }
        catch (Exception error) when (FileErrors.IsFileError(error) || error is ArgumentException or InvalidOperationException)
        {
            port.Dispose();
            throw new InvalidInputException($"cannot open the port '{Printable.Escape(name)}': {Advice(bare, error)}", error);
        }
    }

    /// <summary>Whether an error means that an open port has gone, as when its adapter is pulled out.</summary>
    public static bool IsPortLoss(Exception error) => FileErrors.IsFileError(error) || error is InvalidOperationException;

    /// <summary>What has arrived so far, without waiting.</summary>
    public static int ReadAvailable(this SerialPort port, Span<byte> buffer) =>
        port.BytesToRead is > 0 and var waiting ? port.BaseStream.Read(buffer[..Math.Min(waiting, buffer.Length)]) : 0;

    private static string Advice(string name, Exception error)
    {
        const string InUse = "another program has it open; close that program, or give this one the other end of the pair";
        if (OperatingSystem.IsWindows())
        {
            return error switch
            {
                UnauthorizedAccessException => InUse,
                _ when !name.StartsWith("COM", StringComparison.OrdinalIgnoreCase) =>
                    "the name must start with COM; in com0com, rename the port (change CNCA0 PortName=COM20)",
                FileNotFoundException or ArgumentException => Missing(),
                _ => error.Message,
            };
        }

        return error switch
        {
            _ when !Path.Exists(name) => Missing(),
            { InnerException.HResult: UnixBusy } => InUse,
            { InnerException.HResult: UnixForbidden } =>
                $"permission is denied; join the group that owns it (see ls -lL {Printable.Escape(name)}; often dialout) "
                + "and log in again",
            _ => "it is not a serial port",
        };
    }

    private static string Missing() => SerialPort.GetPortNames() is { Length: > 0 } names
        ? $"there is no such port; this machine has {string.Join(", ", names.Order(StringComparer.Ordinal).Take(16))}"
        : "there is no such port, and this machine lists none";
}
