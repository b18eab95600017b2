using LxConformance.Conformance.Lxsdf;
using LxConformance.Conformance.Records;
using LxConformance.Protocol;
using LxConformance.Protocol.Ubpulse;
using static LxConformance.Conformance.Ubpulse.UbpulseFields;

namespace LxConformance.Conformance.Ubpulse;

/// <summary>The reference ubpulse decoder, speaking the decoder contract.</summary>
internal sealed class UbpulseRecordDecoder : IRecordDecoder
{
    private readonly UbpulseDecoder decoder = new();

    public string Tally => LinkTally.Describe(decoder.LostPackets, decoder.SkippedBytes + decoder.PendingBytes);

    public void Decode(ReadOnlySpan<byte> chunk, List<DecodedRecord> records)
    {
        while (decoder.TryRead(ref chunk, out var packet))
        {
            var record = new DecodedRecord(Table);
            record.Set(Pc, packet.Pc);
            record.Set(Ppg, packet.Ppg);
            record.Set(Beat, packet.Beat);
            record.Set(IntervalMs, packet.IntervalMs);
            record.Set(Finger, packet.Finger);
            record.Set(AutoSetting, packet.AutoSetting);
            record.Set(Stable, packet.Stable);
            record.Set(Crd, packet.Crd);
            SetCyclic(record, decoder.Cyclic);
            records.Add(record);
        }
    }

    private static void SetCyclic(DecodedRecord record, UbpulseCyclicValues cyclic)
    {
        record.Set(Bpm, cyclic.Bpm);
        record.Set(BpmAvg, cyclic.BpmAvg);
        record.Set(PerfusionPct, cyclic.PerfusionPct);
        record.Set(PerfusionAvgPct, cyclic.PerfusionAvgPct);
        record.Set(LowPerfusion, cyclic.LowPerfusion);
        record.Set(LowPerfusionAvg, cyclic.LowPerfusionAvg);
        record.Set(HeartSound, cyclic.HeartSound);
        record.Set(DeviceId, cyclic.DeviceId);
        record.Set(Channels, cyclic.Channels);
        record.Set(Samples, cyclic.Samples);
        if (cyclic.DeviceId != DeviceModel.Ubpulse320.DeviceId && cyclic.DeviceId != DeviceModel.Ubpulse340.DeviceId)
        {
            record.Set(BatteryPct, cyclic.BatteryPct);
            record.Set(BatteryLow, cyclic.BatteryLow);
            record.Set(OnBattery, cyclic.OnBattery);
        }
    }
}
