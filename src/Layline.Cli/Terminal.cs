namespace Layline.Cli;

/// <summary>The tool's surroundings, which a test replaces.</summary>
internal sealed record Terminal(Stream Output, Stream Error, TimeProvider Clock);
