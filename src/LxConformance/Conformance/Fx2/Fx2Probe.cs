using LxConformance.Conformance.Lxsdf;
using LxConformance.Protocol.Framing;
using LxConformance.Protocol.Fx2;
using static LxConformance.Protocol.Fx2.Fx2Layout;
using static LxConformance.Protocol.Fx2.Fx2Mode;

namespace LxConformance.Conformance.Fx2;

/// <summary>The messages of an FX2 probe stream.</summary>
internal sealed class Fx2Probe(ProbeDice dice)
{
    private const double MostlyFine = 0.7;
    private const int FirstMarker = 5;
    private const int PacketsPerMarker = 243;

    private static readonly (Fx2Mode Mode, int Packets)[] OtherModes =
        [(Standby, 23), (Charging, 29), (Measuring, 11), (Charging, 13), (Standby, 17), (Measuring, 7)];

    private Fx2Message message = Fx2Message.Initial;

    public IEnumerable<Fx2Message> Messages(ProbePlan plan)
    {
        (Fx2Mode Mode, int Packets)[] phases = [(Measuring, plan.Packets), .. plan.VisitsEveryMode ? OtherModes : []];
        foreach (var (index, mode) in phases.SelectMany(phase => Enumerable.Repeat(phase.Mode, phase.Packets)).Index())
        {
            message.Mode = mode;
            message.Pc = (plan.FirstPc + index) % Slot.Count;
            message.SpectrumStart = index % PacketsPerMarker == FirstMarker && index + (2 * SpectrumBins) <= plan.Packets;
            DrawFlags();
            if (index == 0 || !dice.RepeatsSamples())
            {
                DrawSamples();
            }

            if (index == 0 || message.Beat)
            {
                message.Bpm = dice.Slow("bpm", SlowestBpm, FastestBpm);
                message.IntervalMs = dice.Slow("interval", ShortestIntervalMs, LongestIntervalMs, step: 4);
            }

            if (index == 0 || message.Pc == 0)
            {
                DrawSlots();
            }

            if (mode != Measuring)
            {
                DrawSlowModes();
            }

            yield return message;
        }
    }

    private void DrawFlags()
    {
        message.Beat = dice.Beat();
        message.Ch1Attached = dice.Flag("ch1", MostlyFine);
        message.Ch2Attached = dice.Flag("ch2", MostlyFine);
        message.RefAttached = dice.Flag("ref", MostlyFine);
        message.Worn = dice.Flag("worn", MostlyFine);
        message.EarOk = dice.Flag("ear", MostlyFine);
        message.PpgNormal = dice.Flag("ppg", MostlyFine);
        message.BatteryLow = dice.Flag("battery", 1 - MostlyFine);
    }

    private void DrawSamples()
    {
        message.Eeg1 = dice.Sample("eeg1", message.Pc, 0, SampleMax);
        message.Eeg2 = dice.Sample("eeg2", message.Pc, 0, SampleMax);
        message.Spectrum = dice.Sample("spectrum", message.Pc, 0, SampleMax);
        message.Ppg = dice.Sample("ppg", message.Pc, 0, SampleMax);
        message.Sdppg = dice.Sample("sdppg", message.Pc, 0, SampleMax);
    }

    private void DrawSlots()
    {
        message.BatteryPct = dice.Slow("battery", BatteryStepPct, 100, BatteryStepPct);
        message.Saturation1 = (byte)dice.Slow("saturation1", 1, FrameFormat.HighByteLimit);
        message.Saturation2 = (byte)dice.Slow("saturation2", 1, FrameFormat.HighByteLimit);
        message.FirmwareRevision = (byte)dice.Slow("revision", 1, FrameFormat.HighByteLimit);
        message.System = message.System with
        {
            FirmwareInfo2 = (byte)dice.Slow("firmware", 1, FrameFormat.HighByteLimit),
            ComPath = (byte)dice.Slow("path", 0, 3),
        };
    }

    private void DrawSlowModes()
    {
        message.StandbyLeftS = dice.Slow("standby", 0, StandbySeconds);
        message.ChargeMin = dice.Slow("minutes", 0, FrameFormat.HighByteLimit);
        message.ChargeDone = message.Mode == Charging && dice.Flag("done");
        message.BatteryPct = dice.Slow("battery", BatteryStepPct, 100, BatteryStepPct);
    }
}
