namespace LxConformance.Conformance.Vectors;

/// <summary>How much was sent before and after a vector. Reports leave it out, and so count packets as explain does.</summary>
internal readonly record struct Padding(int RowsBefore, int BytesBefore, int RowsAfter)
{
    /// <summary>Whether a row of a padded vector of this many is one of the ordinary packets around it.</summary>
    public bool Holds(int row, int rows) => row < RowsBefore || row >= rows - RowsAfter;
}
