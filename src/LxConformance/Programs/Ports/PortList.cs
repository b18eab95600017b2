using LxConformance.Devices.Identities;

namespace LxConformance.Programs.Ports;

/// <summary>Shows ports in /dev and /sys as the kernel and udev show real ones. Only for a thread in a mount namespace.</summary>
internal sealed class PortList
{
    /// <summary>Without this, udev's library and udevadm leave out a device whose folder is not in the real sysfs.</summary>
    public static readonly KeyValuePair<string, string> UdevVariable = new("SYSTEMD_DEVICE_VERIFY_SYSFS", "0");

    private const string Devices = "/sys/devices/lxconf";
    private const string Terminals = "/sys/class/tty";

    private readonly OwnFolders folders = new();

    /// <summary>Makes every kind of mount that listing a port takes.</summary>
    public static void TryOut()
    {
        var folders = new OwnFolders();
        Array.ForEach(["/dev", Devices, Terminals], folders.MakeFolder);
    }

    /// <summary>Lists a port that is plugged in, and takes one that is not off the list.</summary>
    /// <param name="port">The port.</param>
    /// <param name="number">Which of the program's ports it is, from 1.</param>
    public void Update(SystemPort port, int number)
    {
        var aliases = new[] { port.Alias, StableName(port, number) }.OfType<string>().ToList();
        if (port.Terminal is not { } terminal)
        {
            List<string> entries = [$"{Terminals}/{port.Name}", .. aliases, port.Path];
            entries.ForEach(entry => folders.Vacate(entry));
            return;
        }

        folders.Bind(port.Path, terminal.Path);
        aliases.ForEach(alias => folders.Link(alias, port.Path));
        folders.Link($"{Terminals}/{port.Name}", Describe(port, number));
    }

    private static string? StableName(SystemPort port, int number)
    {
        if (port.Identity is not UsbSerial usb)
        {
            return null;
        }

        var unit = $"{usb.Manufacturer ?? $"{usb.VendorId:x4}"} {usb.Name}{(number > 1 ? $" {number}" : "")}";
        return $"/dev/serial/by-id/usb-{unit.Replace(' ', '_')}-if00";
    }

    // What udev's rules add. Its library takes every line of uevent for a property, so its database can stay as it is.
    private static IEnumerable<string> UdevProperties(UsbSerial usb) =>
    [
        "ID_BUS=usb",
        $"ID_VENDOR_ID={usb.VendorId:x4}",
        $"ID_MODEL_ID={usb.ProductId:x4}",
        $"ID_MODEL={usb.Name.Replace(' ', '_')}",
        $"ID_VENDOR={usb.Manufacturer?.Replace(' ', '_') ?? $"{usb.VendorId:x4}"}",
        $"ID_VENDOR_ENC={usb.Manufacturer?.Replace(" ", @"\x20", StringComparison.Ordinal) ?? $"{usb.VendorId:x4}"}",
    ];

    /// <returns>The terminal's folder under /sys/devices.</returns>
    private string Describe(SystemPort port, int number)
    {
        // The major numbers are those of the kernel's devices.txt.
        var (parent, major) = port.Identity switch
        {
            UsbSerial usb => (DescribeUsb(usb, number), 166),
            BluetoothSerial => (DescribeDevice($"{Devices}/link{number}", "bluetooth", "rfcomm"), 216),
            _ => (DescribeDevice($"{Devices}/port{number}", "serial", "generic"), 188),
        };
        var folder = $"{parent}/tty/{port.Name}";
        var minor = byte.MaxValue + number;
        var properties = port.Identity is UsbSerial ids ? UdevProperties(ids) : [];
        folders.Write($"{folder}/dev", $"{major}:{minor}");
        folders.Write($"{folder}/uevent", string.Join('\n', [$"MAJOR={major}", $"MINOR={minor}", $"DEVNAME={port.Name}", .. properties]));
        folders.Link($"{folder}/subsystem", Terminals);
        folders.Link($"{folder}/device", parent);
        return folder;
    }

    /// <returns>The folder of the device's serial interface.</returns>
    private string DescribeUsb(UsbSerial usb, int number)
    {
        var device = DescribeDevice($"{Devices}/usb1/1-{number}", "usb", "usb", "DEVTYPE=usb_device");
        folders.Write($"{device}/idVendor", $"{usb.VendorId:x4}");
        folders.Write($"{device}/idProduct", $"{usb.ProductId:x4}");
        folders.Write($"{device}/product", usb.Name);
        folders.Write($"{device}/bNumInterfaces", " 2");
        folders.Write($"{device}/busnum", "1");
        folders.Write($"{device}/devpath", $"{number}");
        if (usb.Manufacturer is { } manufacturer)
        {
            folders.Write($"{device}/manufacturer", manufacturer);
        }

        var serial = DescribeDevice(
            $"{device}/1-{number}:1.0", "usb", "cdc_acm", "DEVTYPE=usb_interface", $"PRODUCT={usb.VendorId:x}/{usb.ProductId:x}/100");
        folders.Write($"{serial}/bInterfaceNumber", "00");
        return serial;
    }

    private string DescribeDevice(string folder, string bus, string driver, params IEnumerable<string> properties)
    {
        folders.Write($"{folder}/uevent", string.Join('\n', properties.Append($"DRIVER={driver}")));
        folders.Link($"{folder}/subsystem", $"/sys/bus/{bus}");
        folders.Link($"{folder}/driver", $"/sys/bus/{bus}/drivers/{driver}");
        return folder;
    }
}
