using LxConformance.Conformance.Lxsdf;
using LxConformance.Conformance.Records;
using LxConformance.Protocol.Fx2;
using static LxConformance.Conformance.Fx2.Fx2Fields;

namespace LxConformance.Conformance.Fx2;

/// <summary>The reference FX2 decoder, speaking the decoder contract.</summary>
internal sealed class Fx2RecordDecoder : IRecordDecoder
{
    private readonly Fx2Decoder decoder = new();

    public string Tally => LinkTally.Describe(decoder.LostPackets, decoder.SkippedBytes + decoder.PendingBytes);

    public void Decode(ReadOnlySpan<byte> chunk, List<DecodedRecord> records)
    {
        while (decoder.TryRead(ref chunk, out var packet))
        {
            var record = new DecodedRecord(Table);
            SetCommon(record, packet, decoder.Cyclic);
            switch (packet.Mode)
            {
                case Fx2Mode.Standby:
                    record.Set(StandbyLeftS, packet.StandbyLeftS);
                    record.Set(BatteryPct, packet.StandbyBatteryPct);
                    break;
                case Fx2Mode.Charging:
                    record.Set(ChargeMin, packet.ChargeMin);
                    record.Set(ChargeDone, packet.ChargeDone);
                    break;
                default:
                    SetMeasuring(record, packet);
                    break;
            }

            records.Add(record);
        }
    }

    private static void SetCommon(DecodedRecord record, in Fx2Packet packet, Fx2CyclicValues cyclic)
    {
        record.Set(Mode, (int)packet.Mode);
        record.Set(Pc, packet.Pc);
        record.Set(Ch1Attached, packet.Ch1Attached);
        record.Set(Ch2Attached, packet.Ch2Attached);
        record.Set(RefAttached, packet.RefAttached);
        record.Set(DeviceId, cyclic.DeviceId);
        record.Set(Channels, cyclic.Channels);
        record.Set(Samples, cyclic.Samples);
        record.Set(ComPath, cyclic.ComPath);
        record.Set(FirmwareId, cyclic.FirmwareId);
        record.Set(FirmwareRevision, cyclic.FirmwareRevision);
    }

    private void SetMeasuring(DecodedRecord record, in Fx2Packet packet)
    {
        record.Set(Beat, packet.Beat);
        record.Set(Worn, packet.Worn);
        record.Set(EarOk, packet.EarOk);
        record.Set(BatteryLow, packet.BatteryLow);
        record.Set(PpgNormal, packet.PpgNormal);
        record.Set(SpectrumStart, packet.SpectrumStart);
        record.Set(Bpm, packet.Bpm);
        record.Set(Eeg1, packet.Eeg1);
        record.Set(Eeg2, packet.Eeg2);
        record.Set(Eeg1Uv, packet.Eeg1Uv);
        record.Set(Eeg2Uv, packet.Eeg2Uv);
        record.Set(Ppg, packet.Ppg);
        record.Set(Sdppg, packet.Sdppg);
        record.Set(IntervalMs, packet.IntervalMs);
        record.Set(BatteryPct, decoder.Cyclic.BatteryPct);
        record.Set(Saturation1, decoder.Cyclic.Saturation1);
        record.Set(Saturation2, decoder.Cyclic.Saturation2);
        if (decoder.SpectrumPosition is var (channel, bin))
        {
            record.Set(SpectrumChannel, channel);
            record.Set(SpectrumBin, bin);
            record.Set(SpectrumPower, packet.SpectrumPower);
        }
    }
}
