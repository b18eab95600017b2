using LxConformance.Devices;
using LxConformance.Emulation;
using LxConformance.Emulation.Scenarios;
using LxConformance.Protocol;
using LxConformance.Protocol.Fx2;
using static LxConformance.Protocol.Fx2.Fx2Mode;

namespace LxConformance.Tests.Devices;

public class Fx2PowerTests
{
    [Test]
    public void Standby_LeftAlone_CountsDownFrom180EverySecondAndSwitchesOff()
    {
        var run = Named("fx2-standby-timeout");

        run.Select(packet => (packet.At, packet.Sent.StandbyLeftS))
            .Should().Equal(Enumerable.Range(0, 181).Select(second => ((double)second, 180 - second)));
        run.Should().OnlyContain(packet => packet.Sent.Mode == Standby && packet.Sent.BatteryPct == 65 && !packet.Sent.Ch1Attached);
    }

    [Test]
    public void Wearing_TakesTwoSecondsToMeasureAndNoneToStop() =>
        Named("fx2-wear").Changes(sent => sent.Mode).Should().Equal((0, Standby), (8, Measuring), (22, Standby), (29, Measuring));

    [Test]
    public void Standby_EnteredAgain_RestartsItsCountdown() =>
        Named("fx2-wear").Between(22, 25).Select(sent => sent.StandbyLeftS).Should().Equal(180, 179, 178);

    [Test]
    public void Switch_HeldOneSecondForOnAndTwoForOff_IgnoresShorterPresses()
    {
        var run = Named("fx2-power-switch");

        run.Where(packet => packet.Sent.Mode == Standby).Select(packet => packet.At)
            .Should().Equal(4, 5, 6, 7, 8, 9, 10, 11, 12, 13);
        run.Where(packet => packet.Sent.Mode == Measuring).Select(packet => packet.At).Should().StartWith(17.0).And.EndWith(29.196);
    }

    [Test]
    public void Switch_HeldLongWhileOff_DoesNotAlsoSwitchOff() =>
        Played.Fx2(8, "power=off", "at 0s hold_switch 5s")[^1].At.Should().Be(7.996);

    [Test]
    public void Usb_WhileWorn_ChargesAtOnceAndReturnsThroughStandby()
    {
        var run = Named("fx2-usb-while-worn");

        run.Changes(sent => sent.Mode).Should().Equal((0, Measuring), (10, Charging), (20, Standby), (22, Measuring));
        run.Where(packet => packet.Sent.Mode == Charging).Select(packet => packet.At).Should().Equal(10, 12, 14, 16, 18);
    }

    [Test]
    public void Charging_FromEmpty_TakesTwoHoursAndThenHoldsItsMinutes()
    {
        var run = Played.Fx2(8000, "battery=0", "usb=on");

        run.Changes(sent => sent.ChargeDone).Should().Equal((0, false), (7200, true));
        run.Changes(sent => sent.ChargeMin).Should().Equal(Enumerable.Range(0, 121).Select(minute => (60.0 * minute, minute)));
    }

    [Test]
    public void Charging_ForHours_KeepsPud0Under255() =>
        Played.Fx2(16_000, "battery=0", "usb=on", "charge_time=10h")[^1].Sent.ChargeMin.Should().Be(254);

    [TestCase(59.9, 79.996)]
    [TestCase(60.1, 4.996)]
    public void Bluetooth_LostWhileMeasuring_SwitchesOffAfterAMinute(double seconds, double lastPacket)
    {
        var run = Played.Fx2(80, $"at 5s bluetooth off for {seconds}s");

        run.Between(5, 5 + seconds).Should().BeEmpty();
        run[^1].At.Should().Be(lastPacket);
    }

    [Test]
    public void Bluetooth_Restored_ShowsTheLossInThePacketCount() =>
        Played.Fx2(2, "at 1s bluetooth off for 20ms").Between(0.996, 1.024).Select(sent => sent.Pc).Should().Equal(25, 31);

    [Test]
    public void Battery_Draining_FallsInStepsOfFiveWarnsAtTenAndRunsOut()
    {
        var run = Named("fx2-low-battery");

        run.Changes(sent => (sent.BatteryPct, sent.BatteryLow)).Select(change => change.Value)
            .Should().Equal((20, false), (15, false), (10, true), (5, true));
        run[^1].At.Should().BeApproximately(60, 0.01);
    }

    [Test]
    public void Battery_ByDefault_StopsAtFivePercent() =>
        Played.Fx2(10, "battery_life=5s")[^1].Should()
            .Match<(double At, Fx2Message Sent)>(last => last.At == 9.996 && last.Sent.BatteryPct == 5);

    [TestCase(1.1, Leds.Blue, "worn=off")]
    [TestCase(1.5, Leds.None, "worn=off")]
    [TestCase(1.1, Leds.Blue | Leds.Red, "worn=off", "bluetooth=off")]
    [TestCase(0.5, Leds.Blue, "usb=on", "battery=50")]
    [TestCase(2.1, Leds.Green, "usb=on", "battery=50")]
    [TestCase(3.1, Leds.None, "usb=on", "battery=50")]
    [TestCase(3.1, Leds.Green, "usb=on")]
    [TestCase(1.5, Leds.Blue | Leds.Red, "power=off", "switch=on")]
    [TestCase(2.5, Leds.Blue, "switch=on")]
    public void Leds_InEachState_AreAsSpecified(double seconds, object lit, params string[] settings)
    {
        using var session = new Session(Played.Scenario(DeviceModel.Fx2, seconds, settings));

        session.WriteTo(Stream.Null);

        session.Firmware.Status.Leds.Should().Be((Leds)lit);
    }

    private static List<(double At, Fx2Message Sent)> Named(string name) => Played.Messages<Fx2Message>(ScenarioReader.Load(name));
}
