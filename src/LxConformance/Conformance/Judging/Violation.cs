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

    PortSettings,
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

    /// <summary>What happened, where the kind and the row do not say it.</summary>
    public string? Message { get; init; }

    /// <summary>For a crash, or records that stop: the end of the decoder's stderr.</summary>
    public string Stderr { get; init; } = "";

    /// <inheritdoc cref="Misbehaviour.Likely"/>
    public string? Likely { get; init; }

    /// <summary>A missing record after which none came before lxconf stopped the silent program.</summary>
    public bool IsAtStop { get; init; }

    /// <summary>How many like it it stands for. Only in a <see cref="Summary"/> is that more than one.</summary>
    public int Count { get; init; } = 1;

    public Field? Field => Expectation?.Field;

    /// <summary>A wrong value in an ordinary packet: the fault is in the field, not in how some condition is handled.</summary>
    public bool IsPlain => Field is not null && Rule == Field.Rule && Vector.Condition is null;

    /// <summary>The row as explain counts it. It is negative among the ordinary packets that a port was sent first.</summary>
    public int? Packet => Row < 0 ? null : Row - Vector.Padding.RowsBefore;

    /// <summary>Where that row starts in the vector's own bytes.</summary>
    public int? Offset => Row < 0 ? null : Vector.Expected[Row].Offset - Vector.Padding.BytesBefore;

    public bool IsInPadding => Row >= 0 && Vector.Padding.Holds(Row, Vector.Expected.Count);

    public string Describe(string unit) => Place(unit) + (Message ?? Kind switch
    {
        ViolationKind.WrongValue when Actual!.Printed.Contains(Field!) => $"{Field} is {Actual.Show(Field!)}, expected {Expectation}",
        ViolationKind.WrongValue => $"{Field} has no value, expected {Expectation}",
        ViolationKind.MissingRecord when IsAtStop =>
            "no record was printed for it. The program fell silent, so lxconf stopped it; --timeout sets how long it waits",
        ViolationKind.MissingRecord => "no record was printed for it",
        _ when Row < 0 => $"output line {Actual!.Line} is a record, but no {unit} has come yet",
        _ => $"output line {Actual!.Line} follows its record, and belongs to no {unit}",
    });

    private string Place(string unit)
    {
        if (!IsInPadding)
        {
            return Row < 0 ? "" : $"{unit} {Packet}, byte {Offset}: ";
        }

        return $"an ordinary {unit} sent {(Packet < 0 ? "before" : "after")} the vector: ";
    }
}
