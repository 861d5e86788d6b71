using Layline.Geometry;
using Layline.Passage;

namespace Layline.Tests.Support;

/// <summary>Marks taken from a route.</summary>
internal static class Marking
{
    /// <summary>The middle one of the waypoints that lie away from the ends, or half-way along a route that has none.</summary>
    public static Waymark OwnMark(this Route route)
    {
        Position start = route.Waypoints[0].Position, finish = route.Waypoints[^1].Position;
        Position[] inner = [.. route.Waypoints.Select(waypoint => waypoint.Position)
            .Where(place => Math.Min(Globe.DistanceNm(start, place), Globe.DistanceNm(place, finish)) > 0.1)];
        return new Waymark(inner.Length > 0 ? inner[inner.Length / 2] : Globe.Between(start, finish, 0.5));
    }
}
