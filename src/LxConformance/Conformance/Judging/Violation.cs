using LxConformance.Conformance.Records;
using LxConformance.Conformance.Rules;
using LxConformance.Conformance.Vectors;

namespace LxConformance.Conformance.Judging;

internal enum ViolationKind
{
    WrongValue,
    MissingRecord,
    SurplusRecord,

    /// <summary>The decoder crashed, hung or printed something that is not records.</summary>
    Misbehaviour,
}

/// <summary>One way in which a decoder's answer to one vector is not what a rule asks for.</summary>
/// <param name="Vector">The vector.</param>
/// <param name="Kind">What went wrong.</param>
/// <param name="Rule">What it breaks, as far as this vector alone can tell.</param>
/// <param name="Row">The expected record; for a surplus one, that before it. -1 when there is none.</param>
internal sealed record Violation(Vector Vector, ViolationKind Kind, Rule Rule, int Row)
{
    public Expectation? Expectation { get; init; }

    public DecodedRecord? Actual { get; init; }

    /// <summary>For a misbehaviour: what happened.</summary>
    public string? Message { get; init; }

    /// <summary>For a misbehaviour: the end of the decoder's stderr.</summary>
    public string Stderr { get; init; } = "";

    public Field? Field => Expectation?.Field;

    /// <summary>A wrong value in an ordinary packet: the fault is in the field, not in how some condition is handled.</summary>
    public bool IsPlain => Field is not null && Rule == Field.Rule && Vector.Condition is null;

    public string Describe(string unit)
    {
        var place = Row < 0 ? "" : $"{unit} {Row}, byte {Vector.Expected[Row].Offset}: ";
        return Kind switch
        {
            ViolationKind.WrongValue when Actual!.Printed.Contains(Field!) =>
                $"{place}{Field} is {Actual.Show(Field!)}, expected {Expectation}",
            ViolationKind.WrongValue => $"{place}{Field} has no value, expected {Expectation}",
            ViolationKind.MissingRecord => $"{place}no record was printed for it",
            ViolationKind.SurplusRecord when Row < 0 => $"output line {Actual!.Line} is a record, but no {unit} has come yet",
            ViolationKind.SurplusRecord => $"{place}output line {Actual!.Line} follows its record, and belongs to no {unit}",
            _ => $"{place}{Message}",
        };
    }
}
