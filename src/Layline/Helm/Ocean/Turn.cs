namespace Layline.Helm;

/// <summary>An agent's action in an <see cref="OceanEnvironment"/>.</summary>
public enum Turn
{
    /// <summary>Hold the heading.</summary>
    None,

    /// <summary>Turn π/8 to starboard.</summary>
    Clockwise,

    /// <summary>Turn π/8 to port.</summary>
    Anticlockwise,
}
