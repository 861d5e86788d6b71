namespace Layline.Cli;

/// <summary>The tool's surroundings, which a test replaces.</summary>
internal sealed record Terminal(Stream Output, Stream Error, TimeProvider Clock)
{
    /// <summary>Whether a person is watching standard error.</summary>
    public Func<bool> IsWatched { get; init; } = () => false;
}
