using LxConformance.Foundation;

namespace LxConformance.Conformance.Running;

/// <summary>Ends a run in which the program has had no fair chance, so that nothing is blamed on it.</summary>
internal static class NoVerdict
{
    public static InvalidInputException Because(string cause, string stderr) =>
        new(stderr.Length == 0 ? cause : $"{cause}\nIt said:\n{stderr}");
}
