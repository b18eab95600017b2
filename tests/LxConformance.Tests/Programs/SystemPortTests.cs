using System.Diagnostics;
using LxConformance.Tests.Links;
using static LxConformance.Tests.Programs.UserFolder;

namespace LxConformance.Tests.Programs;

/// <summary>The port as programs in several languages find it, for an ordinary user.</summary>
[External]
[Parallelizable(ParallelScope.All)]
public class SystemPortTests
{
    private const string Tour = "fixtures/clients/port-tour";
    private const string BuildTour =
        $"dotnet build \"$0/{Tour}\" --artifacts-path built -o . --disable-build-servers -p:RestorePackagesWithLockFile=false";

    // Without the stand-in, so that pyserial asks the system as any other library does.
    private static readonly string[] BarePython = [Python, "-I", "-c"];

    private static readonly string[] Basic = ["--fields", "pc", "--only", "basic"];

    [TestCase("dotnet", "ubpulse340", "ttyACM", "listed: /dev/ttyACM?\ndtr: True, dsr: True, cts: True")]
    [TestCase("dotnet", "fx2", "rfcomm", "listed: /dev/rfcomm?\ndtr: True, dsr: True, cts: True")]
    [TestCase("mono", "ubpulse340", "ttyACM", "listed: /dev/ttyACM?\ndtr: True, dsr: True, cts: True")]
    [TestCase("mono", "ubpulse320", "ttyUSB", "listed: /dev/ttyUSB?\ndtr: True, dsr: True, cts: True")]
    [TestCase("node", "ubpulse340", "ttyACM", "listed: /dev/ttyACM? 0f1f:002a LAXTHA Inc.\ndsr: true, cts: true")]
    [TestCase("node", "e2", "rfcomm", "listed: /dev/rfcomm? *\ndsr: true, cts: true")]
    public void Emulate_Library_ListsThePortRaisesDtrReadsAndSeesItUnplugged(string library, string device, string name, string start)
    {
        using var folder = new UserFolder(Machine.WithNamespaces);
        folder.Write("unplug.yaml", "version: 1\ntimeline: [{ at: 5s, disconnect: 1h }]");

        var output = folder.Lxconf(["emulate", device, "--scenario", "unplug.yaml", "--", .. TourIn(library), name]).ShouldExit(0).Output;

        output.Should().Match($"{start}\n*").And.MatchRegex("\npackets: [1-9][0-9]+\nstill listed: [Ff]alse\n$");
    }

    [Test]
    public void Emulate_PortThatIsPluggedInAgain_ComesBackUnderItsNames()
    {
        using var folder = new UserFolder(Machine.WithNamespaces);
        folder.Write("replug.yaml", "version: 1\ntimeline: [{ at: 1s, disconnect: 1s }]");
        const string Script = """
            cat /dev/ttyUSB7 > /dev/null
            until [ -e /sys/class/tty/ttyUSB7 ]; do sleep 0.1; done
            cat /sys/class/tty/ttyUSB7/device/../idVendor
            head -c 19 /dev/serial/by-id/*LX_USBCDC* | wc -c
            """;

        folder.Lxconf("emulate", "ubpulse", "--scenario", "replug.yaml", "--port-name", "/dev/ttyUSB7", "--", "sh", "-c", Script)
            .ShouldExit(0).Output.Should().Be("0f1f\n19\n");
    }

    [Test]
    public void Emulate_OtherDevices_StayAsTheyAre()
    {
        using var folder = new UserFolder(Machine.WithNamespaces);
        const string Program = """
            import errno, fcntl, os, pty, termios
            print(*sorted(set(os.listdir("/dev")) | {name + " in sysfs" for name in os.listdir("/sys/class/tty")}), sep="\n")
            print(len(open("/dev/urandom", "rb").read(4)), open("/dev/null", "w").write("x"), os.getuid())
            try: fcntl.ioctl(pty.openpty()[1], termios.TIOCMGET, bytes(4))
            except OSError as error: print(errno.errorcode[error.errno])
            """;

        var inside = folder.Lxconf(["emulate", "fx2", "--", .. BarePython, Program]).ShouldExit(0).Output.Split('\n');

        var outside = folder.Lxconf(["emulate", "linkband", "--", .. BarePython, Program]).ShouldExit(0).Output.Split('\n');
        inside.Should().Contain(outside).And.Contain("ENOTTY");
        inside.Except(outside).Should().OnlyContain(name => name.StartsWith("rfcomm", StringComparison.Ordinal) || name == ".real");
    }

    [Test]
    public void Emulate_ModemLines_KeepWhatTheProgramSets([Values(Machine.WithNamespaces, Machine.WithoutNamespaces)] Machine machine)
    {
        using var folder = new UserFolder(machine);
        const string Program = """
            import fcntl, serial, struct, sys, termios
            port = serial.Serial(sys.argv[1])
            for port.dtr, port.rts in [(False, True), (True, False)]:
                print(struct.unpack("i", fcntl.ioctl(port, termios.TIOCMGET, bytes(4)))[0] & 6, port.dsr, port.cts, port.ri)
            port.set_low_latency_mode(True)
            """;

        folder.Lxconf(["emulate", "fx2", "--", .. BarePython, Program, "{port}"]).ShouldExit(0).Output.Should()
            .Be("4 True True False\n2 True True False\n");
    }

    [Test]
    public void Emulate_Killed_EndsAllOfItsCommand([Values] Machine machine, [Values("KILL", "TERM")] string signal)
    {
        using var folder = new UserFolder(machine);
        using var lxconf = Process.Start(folder.Describe("emulate", "fx2", "--", "sh", "-c", "(trap '' TERM; sleep 600); :"))!;
        Eventually.True(() => folder.Running("sleep") > 0);

        Shell.Run("kill", $"-{signal}", $"{lxconf.Id}").ShouldExit(0);

        Eventually.True(() => folder.Processes is []);
        Directory.GetFileSystemEntries(folder.Temporary).Should().BeEmpty();
    }

    [TestCase("/dev/ttyUSB0")]
    [TestCase("/dev/serial/by-id/usb-my-sensor")]
    [TestCase("/dev/ubpulse")]
    public void Run_HardCodedNameInDev_NeedsNoRoot(string name)
    {
        using var folder = new UserFolder(Machine.WithNamespaces);

        folder.Lxconf(["run", "--device", "ubpulse", .. Basic, "--port-name", name, "--", .. Reader($"'{name}', 115200")]).ShouldExit(0);
    }

    [Test]
    public void Run_ProgramThatSearchesTheSystemsList_FindsThePortByItsIds()
    {
        using var folder = new UserFolder(Machine.WithNamespaces);
        var search = Reader("next(one.device for one in serial.tools.list_ports.comports() if one.vid == 0x0F1F), 115200");

        folder.Lxconf(["run", "--device", "ubpulse340", .. Basic, "--via", "pty", "--", .. search]).ShouldExit(0);
    }

    [TestCase("parity='E'", "with parity")]
    [TestCase("bytesize=7", "with no parity and 7 data bits")]
    public void Run_SettingThatAPseudoTerminalForgets_IsJudged(string setting, string finding)
    {
        using var folder = new UserFolder(Machine.WithoutNamespaces);

        folder.Lxconf(["run", "--device", "ubpulse320", .. Basic, "--", .. Reader($"'{{port}}', 115200, {setting}")]).ShouldExit(1).Output
            .Should().Match($"FAIL*PORT-SETTINGS*at 115200 baud {finding}, but*");
    }

    [TestCase(Machine.WithoutNamespaces, "next(serial.tools.list_ports.grep('{port}')).device", "not in the system's list")]
    [TestCase(Machine.WithNothing, "'{port}').dsr and serial.Serial('{port}'", "no modem lines")]
    public void Run_FailureThatThePlainPortMayHaveCaused_GetsNoVerdict(Machine machine, string opening, string lack)
    {
        using var folder = new UserFolder(machine);

        var outcome = folder.Lxconf(["run", "--device", "ubpulse", .. Basic, "--", .. Reader(opening)]).ShouldExit(2);

        outcome.Error.Should().Match($"*no verdict*may not be its fault*{lack}*because*Traceback*");
        outcome.Output.Should().BeEmpty();
    }

    [Test]
    public void Run_ProgramThatEndsWithoutReading_DoesNotPassTheVectorOfModes()
    {
        using var folder = new UserFolder(Machine.WithNamespaces);

        folder.Lxconf("run", "--device", "ubpulse", "--only", "port/*", "--", "true", "{port}").ShouldExit(1).Output.Should()
            .Contain("ended without reading its port");
    }

    [Test]
    public void Run_NameInDevWithoutNamespaces_SaysWhyAndWhatToRun()
    {
        using var folder = new UserFolder(Machine.WithoutNamespaces);

        folder.Lxconf("run", "--device", "ubpulse", "--port-name", "/dev/ttyUSB0", "--", "true").ShouldExit(2).Error.Should()
            .Match("*no user namespace*sudo ln -s*");
    }

    [Test]
    public void Run_NameInDevWithoutNamespaces_StillServesAPyserialProgram()
    {
        using var folder = new UserFolder(Machine.WithoutNamespaces);
        var reader = Reader("'/dev/ttyUSB0', 115200").Except(["-I"]);

        folder.Lxconf(["run", "--device", "ubpulse", .. Basic, "--port-name", "/dev/ttyUSB0", "--", .. reader]).ShouldExit(0);
    }

    private static string[] Reader(string opening) =>
    [
        .. BarePython,
        $$"""
        import serial, serial.tools.list_ports
        port = serial.Serial({{opening}})
        while packet := port.read(19): print('{"pc":%d}' % packet[4], flush=True)
        """,
    ];

    private static string[] TourIn(string library) => library switch
    {
        "dotnet" => ["dotnet", SharedPrograms.Once("tour", BuildTour) + "/PortTour.dll"],
        "mono" => SharedPrograms.Mono(Repository.File($"{Tour}/PortTour.cs")),
        _ => ["node", SharedPrograms.Once("node", $"cp -r \"$0/fixtures/node_modules\" \"$0/{Tour}/port-tour.mjs\" .") + "/port-tour.mjs"],
    };
}
