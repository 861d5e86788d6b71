namespace Layline.Geometry;

/// <summary>How a boat passes a mark.</summary>
public enum Rounding
{
    /// <summary>Over the very place.</summary>
    Through,

    /// <summary>With the mark on its left.</summary>
    Port,

    /// <summary>With the mark on its right.</summary>
    Starboard,
}
