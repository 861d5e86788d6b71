using Layline.Geometry;
using Layline.Passage.Costing;
using Layline.Passage.Replay;
using Layline.Passage.Search;
using Layline.Passage.Water;

namespace Layline.Passage.Planning;

/// <summary>
/// Chooses where a route begins on a start line and ends on a finish line. A long or broken line is first tried at several places. The
/// best route's ends are then slid along their lines, to the places that join it soonest, and it is planned again while that pays.
/// </summary>
internal sealed class LineEnds
{
    // A line is tried at a place in each part of this share of the course, and at so many at the most.
    private const double TrialShare = 0.1;
    private const int MostTrials = 5, MostSlides = 4;

    // A slide may join the route as far as this many times the line's length from its end, at so many places.
    private const double JoinLengths = 8;
    private const int Joins = 16;

    // As shares of the passage: what a slide must promise, and how much slower its route may be through the search's own errors.
    private const double LeastGain = 1e-5, Noise = 2e-4;

    private readonly PassageProblem _passage;
    private readonly PassagePlanner _planner;
    private readonly ForecastArea _area;
    private readonly Waymark[] _marks;
    private readonly List<List<ChartPoint>> _starts, _finishes;

    public LineEnds(PassagePlanner planner, PassageProblem passage)
    {
        (_planner, _passage, _area, _marks) = (planner, passage, new ForecastArea(passage), passage.Course.Fixed());
        (_starts, _finishes) = (Water(passage.StartLine), Water(passage.FinishLine));
    }

    /// <summary>The fastest route's ends serve also for comfort, daylight and least fuel.</summary>
    private PassageProblem Fastest => _passage with { Comfort = 0, ArriveInDaylight = false, ArriveBy = null };

    /// <summary>The passage between the best places on its lines, with no lines left, or why it has no route.</summary>
    public Outcome<PassageProblem> Fix(CancellationToken cancellation)
    {
        Outcome<Route> best = Search(cancellation);
        return best.HasPlan ? new(Between(_passage, EndsOf(best.Plan)), []) : new(best.Reason, best.Warnings);
    }

    public Outcome<Route> Plan(CancellationToken cancellation)
    {
        Outcome<Route> best = Search(cancellation);
        bool isAll = _passage is { Comfort: 0, ArriveInDaylight: false, ArriveBy: null } && _planner.Analysis is null;
        return Checked(best.HasPlan && !isAll ? _planner.Plan(Between(_passage, EndsOf(best.Plan)), cancellation) : best);
    }

    /// <summary>The passage to the place on the finish line at which a route ends, if it has no start line and the route ends there.</summary>
    public PassageProblem? EndingAs(Route route) => _passage.StartLine is null && LineCheck.Miss(_passage, route) is null
        ? Between(_passage, (_passage.From, route.Waypoints[^1].Position))
        : null;

    /// <summary>Whether a route would gain over a share of its time by ending elsewhere on the lines.</summary>
    public bool MayGain(Route route, double share) => Slid(route, share) is not null;

    private static (Position From, Position To) EndsOf(Route route) => (route.Waypoints[0].Position, route.Waypoints[^1].Position);

    private Outcome<Route> Checked(Outcome<Route> outcome) => outcome.HasPlan && LineCheck.Miss(_passage, outcome.Plan) is { } miss
        ? new(new Notice(Codes.NoRoute, $"no route that was found held in replay: it {miss}. Move the line into open water."), [])
        : outcome;

    private Outcome<Route> Search(CancellationToken cancellation)
    {
        if ((_passage.StartLine is not null && _starts.Count == 0 ? "start"
            : _passage.FinishLine is not null && _finishes.Count == 0 ? "finish" : null) is { } shut)
        {
            return new(new Notice(Codes.MarkUnreachable, $"the {shut} line has no water on it that is inside "
                + $"{_passage.Forecast.Wind.Name} and clear of land, shoals and any zones. Check its ends."), Cautions.AboutInputs(_passage));
        }

        PassagePlanner plain = _planner.Like(_planner.MaxWaypoints, null, null);
        Outcome<Route>? best = null;
        bool Try((Position, Position) ends, double slack = 0)
        {
            Outcome<Route> tried = plain.Plan(Between(Fastest, ends), cancellation);
            bool isBetter = best is null || (tried.HasPlan && !(tried.Plan.Duration >= best.Plan?.Duration * (1 + slack)));
            best = isBetter ? tried : best;
            return isBetter;
        }

        // A piece of a line may be a lake, so each finish is tried from each start until there is a route.
        (Position[] starts, Position[] finishes) = (Trials(_starts, _passage.From), Trials(_finishes, _passage.To));
        foreach (Position finish in finishes)
        {
            foreach (Position start in best?.Plan is { } found ? [_starts.Count > 0 ? EndsOf(found).From : starts[0]] : starts)
                Try((start, finish));
        }

        for (int slide = 0; slide < MostSlides && best!.HasPlan && Slid(best.Plan, LeastGain) is { } ends && Try(ends, Noise);)
            slide++;
        _planner.Progress?.Report(1);
        return best!;
    }

    private PassageProblem Between(PassageProblem passage, (Position From, Position To) ends)
    {
        (Position from, Position to) = (passage.StartLine is null ? passage.From : ends.From, passage.FinishLine is null ? passage.To : ends.To);
        PassageProblem bare = (passage with { Via = [], StartLine = null, FinishLine = null }).Between(from, to, passage.Departure);
        return (bare with { Via = _marks, Tack = passage.Tack }).Sounded();
    }

    /// <summary>Places along each piece of a line that is in open water.</summary>
    private List<List<ChartPoint>> Water(Waymark? line) => line is { OtherEnd: { } end } && _area.Place(line.At) is var at
        ? FirstJoints.Pieces(new Pin(0, at, ChartPoint.Of(end, at.Lon)), _passage, _area) : [];

    private Position[] Trials(List<List<ChartPoint>> pieces, Position otherwise)
    {
        MarkedCourse course = _passage.Course;
        double courseNm = Enumerable.Range(0, _marks.Length + 1).Sum(n => course.PlaceOf(n - 1).DistanceTo(course.PlaceOf(n)).NauticalMiles);
        IEnumerable<Position> Along(List<ChartPoint> piece)
        {
            double lengthNm = piece[0].OffsetTo(piece[^1]).Length;
            int parts = (int)Math.Clamp(Math.Ceiling(lengthNm / (TrialShare * courseNm + 1e-9)), 1, Math.Max(MostTrials / pieces.Count, 1));
            return Enumerable.Range(0, parts).Select(part => piece[((2 * part) + 1) * piece.Count / (2 * parts)].Position);
        }

        return pieces.Count == 0 ? [otherwise] : [.. pieces.OrderByDescending(piece => piece.Count).Take(MostTrials).SelectMany(Along)];
    }

    /// <summary>The ends with which a route promises to be faster by a share of its time, if any do.</summary>
    private (Position From, Position To)? Slid(Route route, double share)
    {
        if (route.Waypoints.Count < 2)
            return null;
        (Position? from, Position? to) = (Slid(route, _starts, isStart: true, share), Slid(route, _finishes, isStart: false, share));
        return (from ?? to) is null ? null : (from ?? EndsOf(route).From, to ?? EndsOf(route).To);
    }

    /// <summary>
    /// Each place on a line is joined by one leg on the hull to places on the route, as far as the nearest mark, and is set beside the
    /// route's own end joined to the same place. The farthest join that is clear for both says most, since the rest can follow it.
    /// </summary>
    private Position? Slid(Route route, List<List<ChartPoint>> pieces, bool isStart, double share)
    {
        if (pieces.Count == 0)
            return null;
        Waypoint[] points = [.. isStart ? route.Waypoints : route.Waypoints.Reverse()];
        var end = ChartPoint.Of(points[0].Position, pieces[0][0].Lon);
        ChartPoint[] places = [end, .. pieces.SelectMany(piece => piece)];
        double reachNm = JoinLengths * places[1].OffsetTo(places[^1]).Length, hours = route.Duration.TotalHours;
        var waters = new Waters(_passage.Obstacles, _area.Round(end.Lon, end.Lon), SeaRoom.Of(_passage));
        var legs = new LegTable(new LegBatch(new Conditions(Fastest), _planner.VectorBits));
        foreach ((ChartPoint join, DateTimeOffset time) in JoinsOf(points, end, Math.Min(reachNm, LegBatch.LongestNm / 2)).Reverse())
        {
            if (!waters.IsClear(end, join))
                continue;
            float stepHours = (float)(((time - points[0].Time).Duration().TotalHours / Joins) + 1e-4);
            legs.Begin(new Integration((float)(end.OffsetTo(join).Length / Joins) + 1e-4f, stepHours, stepHours, Patience: 0.04f));
            double leaves = ((isStart ? route.Leaves : time) - route.Departure).TotalHours;
            foreach (ChartPoint place in places)
                legs.Add(isStart ? place : join, isStart ? join : place, leaves, hours);
            legs.Sail();
            int best = Enumerable.Range(0, places.Length).Where(n => legs[n].Cost < legs[0].Cost - (share * hours))
                .OrderBy(n => legs[n].Cost).FirstOrDefault(n => waters.IsClear(places[n], join));
            return best > 0 ? places[best].Position : null;
        }

        return null;
    }

    /// <summary>Places along some waypoints from the first, up to a distance or to the first that takes a mark.</summary>
    private static IEnumerable<(ChartPoint Place, DateTimeOffset Time)> JoinsOf(Waypoint[] points, ChartPoint end, double reachNm)
    {
        double sailedNm = 0;
        for (int n = 1; n < points.Length && sailedNm < reachNm && (n == 1 || points[n - 1].Mark is null); n++)
        {
            (ChartPoint from, ChartPoint to) = (ChartPoint.Of(points[n - 1].Position, end.Lon), ChartPoint.Of(points[n].Position, end.Lon));
            double legNm = from.OffsetTo(to).Length, last = Math.Min((reachNm - sailedNm) / legNm, 1);
            int parts = (int)Math.Ceiling(Joins * last * legNm / reachNm);
            for (int part = 1; part <= parts; part++)
                yield return (from.Towards(to, last * part / parts), points[n - 1].Time + ((points[n].Time - points[n - 1].Time) * last * part / parts));
            sailedNm += legNm;
        }
    }
}
