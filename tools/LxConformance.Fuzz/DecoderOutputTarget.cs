using System.Text;
using System.Xml.Linq;
using LxConformance.Conformance;
using LxConformance.Conformance.Judging;
using LxConformance.Conformance.Records;
using LxConformance.Conformance.Reports;
using LxConformance.Conformance.Vectors;

namespace LxConformance.Fuzz;

/// <summary>What a decoder prints: parsed, judged, diagnosed and reported. The first byte chooses the vector.</summary>
internal sealed class DecoderOutputTarget : FuzzTarget
{
    private static readonly string[] Ids =
        ["fx2/spectrum/sixteen-bits", "fx2/charging/done", "ubpulse/interval/longest", "ubpulse/damage/cut-at-end", "i2c/basic/write"];

    private readonly Lazy<(Target Target, Vector Vector)[]> cases = new(() =>
    [
        .. from id in Ids
           let target = Target.Parse(id.Split('/')[0])
           select (target, target.Vectors().Single(vector => vector.Id == id)),
    ]);

    protected override bool MayRefuse => false;

    public override IEnumerable<byte[]> Seeds()
    {
        foreach (var (index, (target, vector)) in cases.Value.Index())
        {
            foreach (var csv in new[] { false, true })
            {
                using var output = new MemoryStream();
                RecordPipe.Run(target.Suite.CreateDecoder(), [vector.Bytes], new(output, target.Suite.Fields, csv));
                yield return [(byte)index, .. output.ToArray()];
            }
        }

        yield return [2, .. """{"pc": "0", "status": {"beat": [true, null]}, "ppg": -1.5e3, "x\u00e9": {}}"""u8];
        yield return [2, .. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes("\"PC\";Interval ms\r\n0;2000,0\r\n")];
    }

    protected override void Run(byte[] input)
    {
        var (target, vector) = cases.Value[input.FirstOrDefault() % Ids.Length];
        var fields = target.Suite.Fields;
        var names = new FieldNames(fields, fields.Find("beat") is null ? [] : input.Length % 4 == 0 ? [("status.beat.0", "beat")] : []);
        var output = DecoderOutput.Parse(input.AsSpan(Math.Min(1, input.Length)), names);
        var report = new Report(new Certification(target, [vector], [vector], [new(vector, output)], new()), Source);
        _ = TextReport.Render(report) + JsonReport.Render(report) + Certificate.Render(report);
        XDocument.Parse(JUnitReport.Render(report));
    }
}
