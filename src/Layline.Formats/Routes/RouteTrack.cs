using Layline.Geometry;
using Layline.Passage;

namespace Layline.Formats;

/// <summary>A route as points so close that a map may join them with straight lines.</summary>
internal static class RouteTrack
{
    /// <summary>
    /// A straight line strays from a great circle by about length² × tan(latitude) ÷ (8 × the earth's radius): for this length, 2 m at
    /// 30° and 7 m at 60°.
    /// </summary>
    public const double StepNm = 7;

    /// <summary>Every waypoint, and points between. Times between waypoints assume an even speed along the leg.</summary>
    public static List<TimedPosition> Of(Route route, double stepNm = StepNm)
    {
        var track = new List<TimedPosition>();
        foreach ((Waypoint from, Waypoint to) in route.Waypoints.Zip(route.Waypoints.Skip(1)))
        {
            var arc = new GreatCircle(from.Position, to.Position);
            int steps = Math.Max(1, (int)Math.Ceiling(arc.LengthNm / stepNm));
            track.Add(new TimedPosition(from.Position, from.Time));
            for (int step = 1; step < steps; step++)
                track.Add(new TimedPosition(arc.At(arc.LengthNm * step / steps), from.Time + ((to.Time - from.Time) * step / steps)));
        }

        track.Add(new TimedPosition(route.Waypoints[^1].Position, route.Arrival));
        return track;
    }

    internal sealed record TimedPosition(Position Position, DateTimeOffset Time);
}
