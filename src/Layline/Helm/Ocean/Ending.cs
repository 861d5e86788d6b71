namespace Layline.Helm;

/// <summary>How an episode in an <see cref="OceanEnvironment"/> has ended.</summary>
public enum Ending
{
    /// <summary>It goes on.</summary>
    None,

    /// <summary>The boat is within 25 nm of its target.</summary>
    Arrived,

    /// <summary>It is over twice as far from its target as at first.</summary>
    Strayed,

    /// <summary>It has taken 400 steps.</summary>
    OutOfSteps,
}
