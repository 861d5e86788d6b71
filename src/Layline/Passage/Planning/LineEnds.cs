using Layline.Geometry;
using Layline.Passage.Replay;
using Layline.Passage.Water;

namespace Layline.Passage.Planning;

/// <summary>
/// Chooses where a route begins on a start line and ends on a finish line. Each piece of a line is first tried at its ends, one of which
/// is best on a beat or a run, and a long one between them too. The best route's ends are then slid along their lines, and it is
/// planned again while that pays.
/// </summary>
internal sealed class LineEnds
{
    // Trials are about this share of the course apart. A line in one piece has at most so many, and only so many pieces are tried.
    private const double TrialShare = 0.1;
    private const int MostTrials = 5, MostSlides = 4;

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

    /// <summary>The passage to where a route ends, if that is on its finish line and it has no start line.</summary>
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
            var reason = new Notice(Codes.MarkUnreachable, $"the {shut} line has no water on it that is inside "
                + $"{_passage.Forecast.Wind.Name} and clear of land, shoals and any zones. Check its ends.");
            return new(reason, Cautions.AboutInputs(_passage));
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
        Position from = passage.StartLine is null ? passage.From : ends.From, to = passage.FinishLine is null ? passage.To : ends.To;
        PassageProblem bare = (passage with { Via = [], StartLine = null, FinishLine = null }).Between(from, to, passage.Departure);
        return (bare with { Via = _marks, Tack = passage.Tack }).Sounded();
    }

    /// <summary>Places along each piece of a line that is in open water.</summary>
    private List<List<ChartPoint>> Water(Waymark? line) => line is { OtherEnd: { } end } && _area.Place(line.At) is var at
        ? FirstJoints.Pieces(new Pin(0, at, ChartPoint.Of(end, at.Lon)), _passage, _area) : [];

    private Position[] Trials(List<List<ChartPoint>> pieces, Position otherwise)
    {
        MarkedCourse course = _passage.Course;
        double courseNm = Enumerable.Range(0, _marks.Length + 1)
            .Sum(n => course.PlaceOf(n - 1).DistanceTo(course.PlaceOf(n)).NauticalMiles);
        IEnumerable<Position> Along(List<ChartPoint> piece)
        {
            double wanted = piece[0].OffsetTo(piece[^1]).Length / ((TrialShare * courseNm) + PassageChecks.SamePlaceNm);
            int parts = (int)Math.Clamp(Math.Ceiling(wanted), 1, Math.Max((MostTrials / pieces.Count) - 1, 1));
            return Enumerable.Range(0, parts + 1).Select(part => piece[part * (piece.Count - 1) / parts].Position).Distinct();
        }

        return pieces.Count == 0 ? [otherwise] : [.. pieces.OrderByDescending(piece => piece.Count).Take(MostTrials).SelectMany(Along)];
    }

    /// <summary>The ends with which a route promises to be faster by a share of its time, if any do.</summary>
    private (Position From, Position To)? Slid(Route route, double share)
    {
        if (route.Waypoints.Count < 2)
            return null;
        var slide = new LineSlide(Fastest, _area, _planner.VectorBits, route, share * route.Duration.TotalHours);
        (Position? from, Position? to) = (slide.Along(_starts, isStart: true), slide.Along(_finishes, isStart: false));
        return (from ?? to) is null ? null : (from ?? EndsOf(route).From, to ?? EndsOf(route).To);
    }
}
