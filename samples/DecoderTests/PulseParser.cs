namespace DecoderTests;

public sealed record PulseSample(int Pc, int Ppg, bool Beat, int IntervalMs);

/// <summary>Stands for your own decoder: it reads an ubpulse's wave and beats, and knows nothing of the suite.</summary>
public sealed class PulseParser
{
    private readonly byte[] packet = new byte[19];
    private int filled;
    private byte previous;

    public List<PulseSample> Feed(ReadOnlySpan<byte> bytes)
    {
        var samples = new List<PulseSample>();
        foreach (var value in bytes)
        {
            if (previous == 255 && value == 254)
            {
                filled = 2;
            }
            else if (filled > 0)
            {
                packet[filled++] = value;
            }

            if (filled == packet.Length)
            {
                samples.Add(new(packet[4], ((packet[7] & 0x0F) << 8) | packet[8], (packet[5] & 0x40) != 0,
                    ((packet[5] & 0x07) << 8) | packet[2]));
                filled = 0;
            }

            previous = value;
        }

        return samples;
    }
}
