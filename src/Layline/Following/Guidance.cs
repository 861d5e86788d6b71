using Layline.Geometry;
using Layline.Passage;

namespace Layline.Following;

/// <summary>What to steer now, and the leg that it is for. Directions are true.</summary>
/// <param name="To">The waypoint at the leg's end.</param>
/// <param name="LegDeg">The leg's course where the boat is.</param>
/// <param name="BearingDeg">From the boat to the waypoint.</param>
/// <param name="RangeNm">Likewise.</param>
/// <param name="CrossTrackNm">How far the boat is to starboard of the leg.</param>
internal sealed record Guidance(Position To, double LegDeg, double BearingDeg, double RangeNm, double CrossTrackNm)
{
    /// <summary>The course to steer, which allows for the current.</summary>
    public double HeadingDeg { get; init; }

    /// <summary>The course over the ground that it gives.</summary>
    public double CourseDeg { get; init; }

    /// <summary>The speed through the water that the plan expects.</summary>
    public double SpeedKn { get; init; }

    public Tack Tack { get; init; }

    /// <summary>The true wind angle, or null under power.</summary>
    public double? TwaDeg { get; init; }

    /// <summary>Whether the waypoint cannot be laid, so that the heading is the best angle to the wind.</summary>
    public bool IsHeaded { get; init; }
}
