using LxConformance.Conformance.Printing;

namespace LxConformance.Conformance.Learning;

/// <summary>What became of one printed column.</summary>
/// <param name="Printed">The column.</param>
/// <param name="Column">How it is to be read; null when it stays unjudged.</param>
/// <param name="Remark">For a placed column: why a run will fail it, or nothing. For an unjudged one: what it seems to be.</param>
internal sealed record Placement(PrintedColumn Printed, Column? Column, string Remark = "")
{
    public bool IsDoubtful => Column is not null && Remark.Length > 0;
}
