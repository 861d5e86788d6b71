namespace Layline.Cli;

/// <summary>What the process returns. Scripts rely on these numbers.</summary>
internal enum ExitStatus
{
    Done = 0,
    Bug = 1,
    BadInput = 2,
    NoPlan = 3,

    /// <summary>What a shell reports for a program that Ctrl-C ended.</summary>
    Cancelled = 130,
}
