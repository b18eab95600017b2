using System.Text.Json;
using System.Xml.Linq;

namespace LxConformance.Tests.I2c;

public class I2cCommandTests
{
    [Test]
    public void ReadThenCheck_Defaults_MeasureTheSameOverhead()
    {
        using var folder = new ScratchFolder();

        var read = Json(0, "read", "--vcd", folder["읽기 1.vcd"], "--svg", folder["read.svg"]);
        var check = Json(0, "check", folder["읽기 1.vcd"]);

        check.GetProperty("overhead").GetDouble().Should().Be(read.GetProperty("overhead").GetDouble());
        XDocument.Load(folder["read.svg"]).Root!.Value.Should().ContainAll("SCL", "SDA", "address byte 0x91", "NACK");
        Json(1, "check", folder["읽기 1.vcd"], "--mode", "standard").GetProperty("failures")[0].GetString().Should().StartWith("fSCL");
        I2c("check", folder["읽기 1.vcd"], "--max-overhead", "2")
            .ShouldExit(1).Output.Should().Contain("FAIL\n  the overhead is 2.079".ReplaceLineEndings());
    }

    [Test]
    public void Plan_GivenArrangement_DecidesTheExitCode()
    {
        using var folder = new ScratchFolder();
        string[] headset = ["plan", "--bits", "12", "--rate", "1k", "--two-byte", "--duration", "300ms"];

        var overrun = Json(1, [.. headset, "--plot", folder["load.svg"]]);
        var split = I2c([.. headset, "--buses", "2", "--vcd", folder["bus.vcd"]]).ShouldExit(0);

        overrun.GetProperty("given").GetProperty("overruns").GetInt32().Should().BePositive();
        XDocument.Load(folder["load.svg"]).Root!.Value.Should().Contain("(8:1)×2 two-byte");
        split.Output.Should().Contain("FITS, with 33.5% of the bus to spare");
        Json(0, "check", folder["bus.vcd"], "--strict").GetProperty("load_pct").GetDouble().Should().BeApproximately(66.5, 0.5);
    }

    [Test]
    public void Paper_TextAndJson_StateTheDisagreements()
    {
        I2c("paper").ShouldExit(0).Output.Should().ContainAll("2.16 against 2.07", "Packed against two-byte", "414.72", "1920");
        Json(0, "paper").GetProperty("difference_pct").GetDouble().Should().BeInRange(-2.5, 2.5);
    }

    [TestCase(1, "read --target-clock 1M", "a target clock of 1 MHz is too slow")]
    [TestCase(2, "read --speed fsat", "did you mean 'fast'")]
    [TestCase(2, "read --speed 400", "SCL cannot run at 400 Hz")]
    [TestCase(2, "read --rise 120", "write one like 120ns")]
    [TestCase(2, "read --address 0x90", "leave out the read/write bit")]
    [TestCase(2, "read --address 0x78", "reserved")]
    [TestCase(2, "read --plain --register 3", "not both")]
    [TestCase(2, "read --vcd - --json", "--json needs standard output")]
    [TestCase(2, "read --vcd read.out --svg ./read.out", "two outputs are both named")]
    [TestCase(2, "plan --rate 5", "the sample rate cannot be 5 Hz")]
    [TestCase(2, "plan --duration 0", "the simulation cannot last 0s")]
    [TestCase(2, "check absent.vcd", "there is no such file")]
    public void Command_WhatCannotWork_NamesTheCause(int exitCode, string command, string message) =>
        I2c(command.Split(' ')).ShouldExit(exitCode).Error.Should().Contain(message);

    private static Outcome I2c(params string[] arguments) => Shell.Lxconf(["i2c", .. arguments]);

    private static JsonElement Json(int exitCode, params string[] arguments)
    {
        var report = I2c([.. arguments, "--json"]).ShouldExit(exitCode).Output;
        Schemas.ShouldAccept("i2c-report", report);
        return JsonElement.Parse(report);
    }
}
