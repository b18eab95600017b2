using LxConformance.Conformance.Records;
using LxConformance.Conformance.Rules;
using LxConformance.Conformance.Selecting;
using LxConformance.Conformance.Vectors;

namespace LxConformance.Conformance.Judging;

/// <summary>A breach of the decoder contract, such as a crash.</summary>
internal sealed record Misbehaviour(Rule Rule, string Message, string Stderr = "")
{
    /// <summary>What probably caused it, if there is a sign of that.</summary>
    public string? Likely { get; init; }
}

/// <summary>What a decoder did with one vector, before it is judged.</summary>
/// <param name="Vector">What it was given.</param>
/// <param name="Output">What it printed.</param>
/// <param name="Misbehaviour">Null when it kept the contract.</param>
/// <param name="Elapsed">How long it took.</param>
internal sealed record Answer(Vector Vector, DecoderOutput Output, Misbehaviour? Misbehaviour = null, TimeSpan Elapsed = default)
{
    /// <summary>The packets that these records are for. A program with several kinds of record gives one answer for each.</summary>
    public Selection Selection { get; init; } = Selection.All;

    /// <summary>The end of its stderr, also when it did not crash.</summary>
    public string Stderr { get; init; } = "";

    /// <summary>What was wrong with the settings that it gave its port. The records are judged all the same.</summary>
    public Misbehaviour? PortSettings { get; init; }

    /// <summary>The name or pattern of its output file, when there was none.</summary>
    public string? MissingFile { get; init; }

    /// <summary>lxconf stopped it because it had stopped printing.</summary>
    public bool FellSilent { get; init; }

    /// <summary>Its judgement, when its rows and records have been dropped.</summary>
    public Summary? Summary { get; init; }

    /// <summary>Its misbehaviour, or else the first line of its output that is not a record.</summary>
    public Misbehaviour? Breach => Misbehaviour ?? (Output.Malformed is { } line ? new(ContractRules.Format, line) : null);

    public FieldSet Printed { get; } = FieldSet.Union(Output.Records.Select(record => record.Printed));

    public FieldSet Due { get; } = FieldSet.Union(Vector.Expected.Select(record => record.Due));

    /// <summary>The fields that are due in a record which a rule of this level does not let the decoder leave out.</summary>
    public FieldSet Owed(RuleLevel level) =>
        Summary?.Owed(level) ?? FieldSet.Union(Vector.Expected.Where(record => record.IsRequiredAt(level)).Select(record => record.Due));
}
