using LxConformance.Signals.Resampling;

namespace LxConformance.Recordings.Storage;

/// <summary>Samples at another rate, computed as they are read.</summary>
internal sealed class ResampledSamples(Samples source, Resampler resampler, bool isStepwise) : Samples
{
    private double[] input = [];

    public override long Length => resampler.OutputLength(source.Length);

    public static Channel Of(Channel channel, double fromRate, double toRate)
    {
        var resampler = new Resampler(fromRate, toRate);
        return channel with
        {
            Samples = new ResampledSamples(channel.Samples, resampler, channel.IsStepwise),
            Absent = channel.Absent is null ? null : new ResampledSamples(channel.Absent, resampler, isStepwise: true),
        };
    }

    public override void Read(long start, Span<double> block)
    {
        var partLength = (int)Math.Clamp(BlockLength * resampler.Ratio, 1, BlockLength);
        for (var done = 0; done < block.Length; done += partLength)
        {
            ReadPart(start + done, block.Slice(done, Math.Min(partLength, block.Length - done)));
        }
    }

    private void ReadPart(long start, Span<double> part)
    {
        var (first, count) = resampler.InputFor(start, part.Length);
        if (input.Length < count)
        {
            input = new double[count];
        }

        // Beyond its ends the signal holds still, so that an offset makes no transient.
        var before = (int)Math.Max(0, -first);
        var inside = (int)Math.Min(count - before, source.Length - first - before);
        source.Read(first + before, input.AsSpan(before, inside));
        input.AsSpan(0, before).Fill(input[before]);
        input.AsSpan(before + inside, count - before - inside).Fill(input[before + inside - 1]);
        if (isStepwise)
        {
            resampler.Hold(input, start, part);
        }
        else
        {
            resampler.Filter(input, start, part);
        }
    }
}
