using Layline.Geometry;
using Layline.Passage.Water;

namespace Layline.Passage.Search;

/// <summary>What is left of an earlier route, as a track of the passage in hand.</summary>
internal static class OldTrack
{
    // A course of laps passes the boat several times.
    private const int MostJoins = 4;

    private const int Halvings = 40;

    // A waypoint that is this near the last or the next, or this near the line between them, is none: 9 m, and 20 cm.
    private const double SameNm = 0.005, StraightNm = 1e-4;

    /// <summary>
    /// The tracks that go from the boat to the end of a leg that passes near it, and on from there, with a joint on every pin and clear of
    /// land. The nearest leg's is first.
    /// </summary>
    public static IEnumerable<List<Stop>> From(SearchContext context, Route route)
    {
        (ChartPoint boat, ChartPoint finish) = (context.Stretches[0].Way[0], context.Stretches[^1].Way[^1]);
        Waypoint[] points = [.. route.Waypoints.Where(at => at.Leg is not { IsWait: true })];
        double[] offNm = OffNm(boat, points);
        IEnumerable<int> nearest = Enumerable.Range(0, offNm.Length)
            .Where(leg => (leg == 0 || offNm[leg] <= offNm[leg - 1]) && (leg == offNm.Length - 1 || offNm[leg] < offNm[leg + 1]))
            .OrderBy(leg => offNm[leg]).Take(context.Marks.Count > 0 ? MostJoins : 1);
        foreach (int leg in nearest)
        {
            List<Stop> track = [new(boat)];
            for (int n = leg + 1; n < points.Length - 1; n++)
            {
                double leaves = (points[n].Time - context.Conditions.Passage.Departure).TotalHours;
                bool waits = route.Waypoints.Any(at => at.Leg is { IsWait: true } && at.Position == points[n].Position);
                track.Add(new Stop(ChartPoint.Of(points[n].Position, track[^1].At.Lon), null, waits ? Math.Max(leaves, 0) : 0));
            }

            if (leg == 0 && route.Leaves > route.Departure)
                track[0] = new Stop(boat, null, Math.Max((route.Leaves - context.Conditions.Passage.Departure).TotalHours, 0));
            track.Add(new Stop(finish));
            if (Math.Abs(finish.Lon - track[^2].At.Lon) < 180 && Thread(context.Marks.Pins, track)
                && KnownTrack.Near(context, Pruned(track)) is { } clear)
            {
                yield return clear;
            }
        }
    }

    /// <summary>How far the boat is from a route.</summary>
    public static double OffNm(SearchContext context, Route route) =>
        OffNm(context.Stretches[0].Way[0], route.Waypoints).DefaultIfEmpty(double.PositiveInfinity).Min();

    /// <summary>From each leg, which is taken as straight on the plane round the boat.</summary>
    private static double[] OffNm(ChartPoint boat, IReadOnlyList<Waypoint> points) =>
        [.. points.Zip(points.Skip(1), (from, to) => default(Vector).NearestOn(Seen(boat, from.Position), Seen(boat, to.Position)).Length)];

    private static Vector Seen(ChartPoint from, Position place) => new GreatCircle(from.Position, place).Offset;

    /// <summary>Without the waypoint that the boat is at, or the joints on earlier pins, which would gather with each plan.</summary>
    private static List<Stop> Pruned(List<Stop> track)
    {
        List<Stop> kept = [track[0]];
        for (int n = 1; n < track.Count - 1; n++)
        {
            (Vector back, Vector on) = (Seen(track[n].At, kept[^1].At.Position), Seen(track[n].At, track[n + 1].At.Position));
            if (track[n].IsKept || (Math.Min(back.Length, on.Length) > SameNm && default(Vector).NearestOn(back, on).Length > StraightNm))
                kept.Add(track[n]);
        }

        return [.. kept, track[^1]];
    }

    /// <summary>Gives a track a joint where it first meets each pin. False if it misses one.</summary>
    private static bool Thread(Pin[] pins, List<Stop> track)
    {
        int n = 1;
        foreach (Pin pin in pins)
        {
            for (; ; n++)
            {
                if (n == track.Count)
                    return false;
                if (n < track.Count - 1 && pin.Holds(track[n].At))
                    break;
                if (Crossing(pin, track[n - 1].At, track[n].At) is not { } crossing)
                    continue;
                track.Insert(n, new Stop(crossing));
                break;
            }

            track[n] = track[n++] with { Pin = pin };
        }

        return true;
    }

    private static ChartPoint? Crossing(Pin pin, ChartPoint from, ChartPoint to)
    {
        bool side = pin.HasOnLeft(from);
        if (!pin.Slides || side == pin.HasOnLeft(to))
            return null;
        (double before, double after) = (0, 1);
        for (int n = 0; n < Halvings; n++)
        {
            double middle = (before + after) / 2;
            (before, after) = pin.HasOnLeft(from.Towards(to, middle)) == side ? (middle, after) : (before, middle);
        }

        return pin.ShareAt(from.Towards(to, after)) is >= 0 and <= 1 and var share ? pin.At(share) : null;
    }
}
