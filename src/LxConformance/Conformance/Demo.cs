using LxConformance.Conformance.Records;
using LxConformance.Conformance.Reports;
using LxConformance.Conformance.Running;
using LxConformance.Conformance.Ubpulse;
using LxConformance.Conformance.Vectors;

namespace LxConformance.Conformance;

/// <summary>The two things that the suite is for, with nothing to install: passing a right decoder, and catching a wrong one.</summary>
internal static class Demo
{
    public static Report Reference(string device, CancellationToken cancel)
    {
        var target = Target.Parse(device);
        return Certify(target, target.Suite.CreateDecoder, "the reference decoder", cancel);
    }

    public static Report Faulty(CancellationToken cancel) =>
        Certify(Target.Parse("ubpulse"), () => new LowByteOnly(), "a faulty decoder", cancel);

    private static Report Certify(Target target, Func<IRecordDecoder> create, string name, CancellationToken cancel)
    {
        var certification = new Runner(target, InProcessAdapter.Of(target.Suite.Fields, create))
            .Certify(target.Vectors(), VectorFilter.All, cancel);
        return new(certification, name);
    }

    /// <summary>Takes the interval from PUD0 alone.</summary>
    private sealed class LowByteOnly : IRecordDecoder
    {
        private readonly UbpulseRecordDecoder right = new();

        public void Decode(ReadOnlySpan<byte> chunk, List<DecodedRecord> records)
        {
            var first = records.Count;
            right.Decode(chunk, records);
            foreach (var record in records.Skip(first))
            {
                record.Set(UbpulseFields.IntervalMs, (int)record[UbpulseFields.IntervalMs] & 0xFF);
            }
        }
    }
}
