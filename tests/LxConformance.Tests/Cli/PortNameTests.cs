using System.Diagnostics;
using LxConformance.Tests.Links;
using static LxConformance.Tests.Cli.ProgramFolder;

namespace LxConformance.Tests.Cli;

[External(Shared = true)]
public class PortNameTests
{
    private static readonly string[] AFew = ["run", "--device", "ubpulse", "--fields", "ppg", "--only", "basic,chunks/*,ppg/*,damage/*"];

    [Test]
    public void Run_UsersFileWithThePortsName_IsLeftAlone()
    {
        using var folder = new ProgramFolder();
        File.WriteAllText(folder["COM7"], "precious");

        folder.Lxconf([.. AFew, "--port-name", "COM7", "--", Python, folder["fixed_port.py"]]).ShouldExit(0);

        File.ReadAllText(folder["COM7"]).Should().Be("precious");
        Directory.GetFileSystemEntries(folder.Temporary).Should().BeEmpty();
    }

    [Test]
    public void Run_TwoAtOnceWithOneAbsoluteName_BothPassAndTheLinkGoes()
    {
        using var folder = new ProgramFolder();
        var name = folder["ttyUSB0"];
        string[] run = [.. AFew, "--port-name", name, "--", Python, folder.Changed("fixed_port.py", "COM7", name)];

        Task.WaitAll([.. Enumerable.Range(0, 2).Select(_ => Task.Run(() => folder.Lxconf(run).ShouldExit(0)))]);

        new FileInfo(name).LinkTarget.Should().BeNull();
    }

    [Test]
    public void Run_AbsoluteNameOfARealFile_IsRefused()
    {
        using var folder = new ProgramFolder();
        File.WriteAllText(folder["ttyUSB0"], "precious");

        folder.Lxconf([.. AFew, "--port-name", folder["ttyUSB0"], "--", "true"]).ShouldExit(2).Error.Should().Contain("never replaces");

        File.ReadAllText(folder["ttyUSB0"]).Should().Be("precious");
    }

    [Test]
    public void Run_NameThatMayNotBeMade_SaysWhatToRun()
    {
        using var folder = new ProgramFolder();

        folder.Lxconf([.. AFew, "--port-name", "/proc/ttyUSB0", "--", "true"]).ShouldExit(2).Error.Should()
            .Contain("sudo ln -s /proc/self/cwd/.lxconf-port /proc/ttyUSB0");
    }

    [Test]
    public void Run_Killed_LeavesNoLinkFolderOrProgram()
    {
        using var folder = new ProgramFolder();
        var name = folder["ttyUSB0"];
        var program = $"sleeper-{Guid.NewGuid():N}";
        bool IsRunning() => Shell.Run("pgrep", "-f", $"^{program}").ExitCode == 0;
        using var lxconf =
            Process.Start(folder.Describe([.. AFew, "--port-name", name, "--", "bash", "-c", $"exec -a {program} sleep 600"]))!;
        Eventually.True(IsRunning);
        new FileInfo(name).LinkTarget.Should().NotBeNull();

        lxconf.Kill();

        Eventually.True(() => new FileInfo(name).LinkTarget is null);
        Directory.GetFileSystemEntries(folder.Temporary).Should().BeEmpty();
        Eventually.True(() => !IsRunning());
    }

    [TestCase("115200, parity='O'", "at 115200 baud with parity")]
    [TestCase("11520", "at 11520 baud with no parity")]
    public void Run_OtherSettingsOnARealUart_Fail(string settings, string finding)
    {
        using var folder = new ProgramFolder();
        File.WriteAllText(folder["settings.py"], $$"""
            import serial, sys
            port = serial.Serial(sys.argv[1], {{settings}})
            while p := port.read(19): print('{"pc":%d}' % p[4])
            """);

        folder.Lxconf("run", "--device", "ubpulse320", "--fields", "pc", "--only", "basic", "--", Python, "settings.py", "{port}")
            .ShouldExit(1).Output.Should().Match($"FAIL*PORT-SETTINGS*{finding}*");
    }
}
