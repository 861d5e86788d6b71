using Layline.Geometry;
using Layline.Passage.Costing;
using Layline.Passage.Water;

namespace Layline.Passage.Planning;

/// <summary>
/// Finds a better place for a route's end on a line. Each place on the line is joined by one leg on the hull to each of some places on the
/// route, as far as the nearest mark, and the quickest way that is clear wins.
/// </summary>
/// <param name="passage">The passage.</param>
/// <param name="area">Its area.</param>
/// <param name="vectorBits">The width of the SIMD vectors.</param>
/// <param name="route">The route.</param>
/// <param name="leastHours">What a place must save on the route's own end, when that is joined to the same place.</param>
internal sealed class LineSlide(PassageProblem passage, ForecastArea area, int vectorBits, Route route, double leastHours)
{
    // A leg may join the route as far from its end as this many times the line's length, at about so many places.
    private const double JoinLengths = 8;
    private const int Joins = 16, StepsInLeg = 16;

    private readonly LegTable _legs = new(new LegBatch(new Conditions(passage), vectorBits));

    /// <summary>The best of the places on a line's pieces, or null if the route's own end is as good.</summary>
    public Position? Along(List<List<ChartPoint>> pieces, bool isStart)
    {
        if (pieces.Count == 0)
            return null;
        Waypoint[] points = [.. isStart ? route.Waypoints.SkipWhile(at => at.Leg is { IsWait: true }) : route.Waypoints.Reverse()];
        var end = ChartPoint.Of(points[0].Position, pieces[0][0].Lon);
        ChartPoint[] places = [end, .. pieces.SelectMany(piece => piece)];
        double lineNm = places[1].OffsetTo(places[^1]).Length + PassageChecks.SamePlaceNm;
        double reachNm = Math.Min(Math.Min(JoinLengths * lineNm, route.Distance.NauticalMiles), LegBatch.LongestNm / 2);
        var waters = new Waters(passage.Obstacles, area.Round(end.Lon, end.Lon), SeaRoom.Of(passage));
        (Position? best, double bestLoss) = (null, 0);
        foreach ((ChartPoint join, DateTimeOffset time) in JoinsOf(points, end, reachNm))
        {
            double hours = (time - points[0].Time).Duration().TotalHours;
            double leaves = ((isStart ? route.Leaves : time) - route.Departure).TotalHours;
            double stepNm = (end.OffsetTo(join).Length + lineNm) / StepsInLeg;
            double stepHours = stepNm * route.Duration.TotalHours / route.Distance.NauticalMiles;
            _legs.Begin(new Integration((float)stepNm, (float)stepHours, (float)stepHours, Patience: 0.04f));
            foreach (ChartPoint place in places)
                _legs.Add(isStart ? place : join, isStart ? join : place, leaves, (2 * hours) + stepHours);
            _legs.Sail();

            // What a straight leg to the route's own end gains on the route, it gains only by being spared its tacks.
            double spared = waters.IsClear(end, join) ? Math.Min(_legs[0].Cost, hours) : hours;
            double most = Math.Min(bestLoss, -leastHours) + spared;
            int quickest = Enumerable.Range(1, places.Length - 1).Where(n => _legs[n].Cost < most).OrderBy(n => _legs[n].Cost)
                .FirstOrDefault(n => waters.IsClear(places[n], join));
            if (quickest > 0)
                (best, bestLoss) = (places[quickest].Position, _legs[quickest].Cost - spared);
        }

        return best;
    }

    /// <summary>Places along some waypoints from the first, up to a distance or to the first that takes a mark.</summary>
    private static IEnumerable<(ChartPoint Place, DateTimeOffset Time)> JoinsOf(Waypoint[] points, ChartPoint end, double reachNm)
    {
        double sailedNm = 0;
        for (int n = 1; n < points.Length && sailedNm < reachNm && (n == 1 || points[n - 1].Mark is null); n++)
        {
            (Waypoint before, Waypoint after) = (points[n - 1], points[n]);
            (ChartPoint from, ChartPoint to) = (ChartPoint.Of(before.Position, end.Lon), ChartPoint.Of(after.Position, end.Lon));
            double legNm = from.OffsetTo(to).Length, last = Math.Min((reachNm - sailedNm) / legNm, 1);
            int parts = (int)Math.Ceiling(Joins * last * legNm / reachNm);
            for (int part = 1; part <= parts; part++)
                yield return (from.Towards(to, last * part / parts), before.Time + ((after.Time - before.Time) * last * part / parts));
            sailedNm += legNm;
        }
    }
}
