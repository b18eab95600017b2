using LxConformance.Conformance.Lxsdf;
using LxConformance.Protocol;
using LxConformance.Protocol.Framing;
using LxConformance.Protocol.Ubpulse;
using static LxConformance.Protocol.Ubpulse.UbpulseLayout;

namespace LxConformance.Conformance.Ubpulse;

/// <summary>The messages of an ubpulse probe stream.</summary>
internal sealed class UbpulseProbe(ProbeDice dice)
{
    private const double MostlyFine = 0.7;

    private UbpulseMessage message = UbpulseMessage.Initial(DeviceModel.Ubpulse360);

    public IEnumerable<UbpulseMessage> Messages(ProbePlan plan)
    {
        for (var index = 0; index < plan.Packets; index++)
        {
            message.Pc = (plan.FirstPc + index) % Slot.Count;
            DrawFlags();
            if (index == 0 || !dice.RepeatsSamples())
            {
                message.Ppg = dice.Sample("ppg", message.Pc, 0, SampleMax);
            }

            if (index == 0 || message.Beat)
            {
                message.IntervalMs = dice.Slow("interval", ShortestIntervalMs, LongestIntervalMs);
            }

            // A probe starts after the last slot that these are in.
            if (message.Pc == 0)
            {
                DrawSlots();
            }

            yield return message;
        }
    }

    private void DrawFlags()
    {
        message.Beat = dice.Beat();
        message.Finger = dice.Flag("finger", MostlyFine);
        message.Stable = dice.Flag("stable", MostlyFine);
        message.AutoSetting = dice.Flag("auto-setting", 1 - MostlyFine);
        message.Crd = dice.Flag("crd");
    }

    private void DrawSlots()
    {
        message.Bpm = dice.Slow("bpm", SlowestBpm, FastestBpm);
        message.BpmAvg = dice.Slow("mean bpm", SlowestBpm, FastestBpm);
        message.PerfusionHundredths = dice.Slow("perfusion", 1, PerfusionMax);
        message.PerfusionAvgHundredths = dice.Slow("mean perfusion", 1, PerfusionMax);
        message.BatteryPct = dice.Slow("battery", 1, 100);
        message.LowPerfusion = dice.SlowFlag("low perfusion", message.LowPerfusion);
        message.LowPerfusionAvg = dice.SlowFlag("low mean perfusion", message.LowPerfusionAvg);
        message.HeartSound = dice.SlowFlag("sound", message.HeartSound);
        message.BatteryLow = dice.SlowFlag("low battery", message.BatteryLow);
        message.OnBattery = dice.SlowFlag("on battery", message.OnBattery);
    }
}
