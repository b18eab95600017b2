namespace LxConformance.Conformance.Inspection;

/// <summary>A flag against its level. The two travel in different packets, so one disagreement may only be a change under way.</summary>
internal sealed class WarningCheck(FindingLog log, string name)
{
    private bool disagreed;

    /// <param name="flag">The warning as sent.</param>
    /// <param name="called">Whether the level calls for it; null at a level where the documents differ.</param>
    /// <param name="level">The level, for the message.</param>
    public void Examine(bool flag, bool? called, double level)
    {
        var disagrees = called is { } wanted && wanted != flag;
        if (disagrees && disagreed)
        {
            log.Note(StreamRules.Warning, $"{name} is {(flag ? "set" : "not set")} at a level of {level}%");
        }

        disagreed = disagrees;
    }
}
