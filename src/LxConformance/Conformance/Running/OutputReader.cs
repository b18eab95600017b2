using LxConformance.Conformance.Judging;
using LxConformance.Conformance.Printing;
using LxConformance.Conformance.Records;
using LxConformance.Conformance.Rules;

namespace LxConformance.Conformance.Running;

/// <summary>Turns what a program printed into answers: by the decoder contract, or by a project file's layout if there is one.</summary>
internal sealed class OutputReader(FieldNames names, OutputLayout? layout = null)
{
    // The start of a flood is enough to tell which fields the decoder prints.
    private const int FloodRead = 1 << 16;

    /// <summary>The records in some output; of several kinds, those of the rarest.</summary>
    public int Count(ReadOnlyMemory<byte> output)
    {
        var whole = DecoderOutput.WholeLines(output).Span;
        return layout?.Read(whole).Min(kind => kind.Records.Count) ?? DecoderOutput.Parse(whole, names).Records.Count;
    }

    /// <summary>One answer for each kind of record.</summary>
    public List<Answer> Read(Transcript transcript, TimeSpan elapsed)
    {
        var isFlood = transcript.Misbehaviour?.Rule == ContractRules.Size;
        var output = transcript.Output.Span[..(isFlood ? Math.Min(transcript.Output.Length, FloodRead) : transcript.Output.Length)];
        var answers = layout is null
            ? [new Answer(transcript.Vector, DecoderOutput.Parse(output, names))]
            : layout.Kinds.Zip(layout.Read(output), (kind, records) => new Answer(kind.Expect(transcript.Vector), records)
            {
                Selection = kind.Selection,
            });
        return
        [
            .. answers.Select(answer => answer with
            {
                Misbehaviour = transcript.Misbehaviour,
                Elapsed = elapsed,
                Stderr = transcript.Stderr,
                PortSettings = transcript.PortSettings,
                MissingFile = transcript.MissingFile,
                FellSilent = transcript.FellSilent,
            }),
        ];
    }
}
