using LxConformance.Conformance.Judging;
using LxConformance.Conformance.Records;
using LxConformance.Conformance.Rules;

namespace LxConformance.Conformance.Running;

/// <summary>How far a program that fell silent had got with its records.</summary>
internal enum Shortfall
{
    None,

    /// <summary>Its records end before the vector does.</summary>
    Some,

    /// <summary>Records were due, and it printed none.</summary>
    All,
}

/// <summary>Tells a feed when a program that never exits has printed enough.</summary>
internal interface IRecordMeter
{
    /// <summary>The records in some output; 0 when it is not known how to read it.</summary>
    int Count(ReadOnlyMemory<byte> output);

    Shortfall ShortfallOf(Transcript transcript);
}

/// <summary>Measures by the judge itself, so that a record which a program may leave out is never waited for.</summary>
internal sealed class RecordMeter(Suite suite, OutputReader reader, IReadOnlyList<Field>? fields) : IRecordMeter
{
    private readonly FieldSet declared = FieldSet.Of(fields ?? suite.Fields);

    public int Count(ReadOnlyMemory<byte> output) => reader.Count(output);

    public Shortfall ShortfallOf(Transcript transcript)
    {
        var answers = reader.Read(transcript with { FellSilent = true }, elapsed: default);
        var hasNone = answers.TrueForAll(answer => answer.Output.Records.Count == 0);
        var judged = hasNone || fields is not null ? declared : FieldSet.Union(answers.Select(answer => answer.Printed));
        var violations = judged.IsEmpty ? [] : answers.SelectMany(answer => new Judgement(suite, answer, judged).Violations);
        if (!violations.Any(violation => violation is { IsAtStop: true, Rule.Level: RuleLevel.Must }))
        {
            return Shortfall.None;
        }

        return hasNone ? Shortfall.All : Shortfall.Some;
    }
}
