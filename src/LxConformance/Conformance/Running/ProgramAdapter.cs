using LxConformance.Conformance.Vectors;

namespace LxConformance.Conformance.Running;

/// <summary>A decoder that is a program, started afresh for each vector.</summary>
internal abstract class ProgramAdapter(Target target, DecoderCommand command) : IDecoderAdapter
{
    private const int OutputAllowance = 1 << 20;
    private const int OutputPerInputByte = 8192 / 19;
    private const int LargestOutput = 1 << 29;

    private readonly Stragglers stragglers = new();

    public virtual bool AllowsParallel => !RunFiles.SharesOneFile(command);

    protected Target Target => target;

    protected DecoderCommand Command => command;

    public static int OutputLimit(int inputBytes) =>
        (int)Math.Min(OutputAllowance + ((long)inputBytes * OutputPerInputByte), LargestOutput);

    public abstract Transcript Run(Vector vector, CancellationToken cancel);

    public virtual IReadOnlyCollection<string> EndStragglers() => stragglers.End();

    protected Dictionary<string, string> PlaceholdersFor(Vector vector) =>
        new() { [DecoderCommand.DevicePlaceholder] = target.ModelOf(vector) };

    protected DecoderProcess Start(Vector vector, Dictionary<string, string> placeholders, int inputBytes, CancellationToken cancel) =>
        new(command.Start(placeholders, stragglers.MarkFor(vector.Id)), TimeLimit.For(command.Timeout, inputBytes),
            OutputLimit(inputBytes), cancel);
}
