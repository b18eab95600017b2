namespace LxConformance.Cli.Shell;

internal enum ExitCode
{
    Done = 0,

    /// <summary>The thing examined failed.</summary>
    Failed = 1,

    /// <summary>Wrong usage, or input that cannot be read.</summary>
    Unusable = 2,

    /// <summary>A defect in lxconf itself (EX_SOFTWARE).</summary>
    InternalError = 70,

    /// <summary>Stopped by Ctrl-C or SIGTERM before the work was done.</summary>
    Interrupted = 130,
}
