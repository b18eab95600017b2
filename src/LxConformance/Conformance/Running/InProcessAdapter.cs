using LxConformance.Conformance.Judging;
using LxConformance.Conformance.Records;
using LxConformance.Conformance.Rules;
using LxConformance.Conformance.Vectors;
using LxConformance.Foundation;

namespace LxConformance.Conformance.Running;

/// <summary>A decoder in this process that writes what a program would print. An exception is its way to crash.</summary>
internal sealed class InProcessAdapter(Action<Vector, Stream> decode) : IDecoderAdapter
{
    public static InProcessAdapter Of(FieldTable fields, Func<IRecordDecoder> create) =>
        new((vector, output) => RecordPipe.Run(create(), vector.Chunks(), new(output, fields, csv: false)));

    public Transcript Run(Vector vector, CancellationToken cancel)
    {
        using var output = new MemoryStream();
        try
        {
            decode(vector, output);
            return new(vector, output.ToArray());
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            var message = $"the decoder threw {error.GetType().Name}: {Printable.Excerpt(error.Message, 200)}";
            var crash = new Misbehaviour(ContractRules.Exit, message, Printable.EscapeLines(error.StackTrace ?? ""));
            return new(vector, output.ToArray(), vector.MayRefuse ? null : crash);
        }
    }
}
