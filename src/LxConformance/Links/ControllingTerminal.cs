namespace LxConformance.Links;

/// <summary>The terminal on standard input, which a background job must leave alone or be suspended.</summary>
internal static class ControllingTerminal
{
    public static bool IsOurs => OperatingSystem.IsWindows() || Posix.IsInForeground();
}
