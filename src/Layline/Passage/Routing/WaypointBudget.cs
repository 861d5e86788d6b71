using Layline.Geometry;
using Layline.Passage.Replay;

namespace Layline.Passage.Routing;

/// <summary>
/// Thins a finished route to a number of waypoints, by dynamic programming over places and counts. The places are the route's own, and
/// the corners where two of its legs would meet if extended, since one of those can stand for all the waypoints round a headland.
/// </summary>
internal sealed class WaypointBudget
{
    private const int MostSteps = 24, LeastSpan = 120, Finalists = 8, Moved = 2;

    // Time on a course that no one heading makes counts this much more, so that tacks are kept while there is room for them.
    private const double NoGoShare = 0.1;

    private readonly Voyage _voyage;
    private readonly List<Place> _places = [];
    private readonly Dictionary<(int From, int To), double> _losses = [];
    private readonly Dictionary<(int From, int To), bool> _clear = [];

    private WaypointBudget(Voyage voyage, List<ChartPoint> track, Route route)
    {
        _voyage = voyage;
        int cornerSpan = Math.Clamp(300 / track.Count, 3, 16);
        double[] passes = new double[track.Count];
        for (int n = 1, at = 0; n < track.Count; n++)
        {
            // Replay adds waypoints, for waits and for changes of tack along a leg.
            Position place = track[n].Position;
            at = Enumerable.Range(at, route.Waypoints.Count - at)
                .FirstOrDefault(k => route.Waypoints[k].Position == place, route.Waypoints.Count - 1);
            passes[n] = (route.Waypoints[at].Time - route.Departure).TotalHours;
        }

        foreach ((int n, double hours) in passes.Index())
        {
            _places.Add(new Place(track[n], hours, voyage.IsJoint(track[n]), n));
            for (int last = n + 1; n > 0 && last <= n + cornerSpan && last < track.Count - 1; last++)
            {
                if (Meeting(track[n - 1], track[n], track[last + 1], track[last]) is { } corner)
                {
                    double share = track[n].OffsetTo(corner)
                        .Length / (track[n].OffsetTo(corner).Length + corner.OffsetTo(track[last]).Length);
                    _places.Add(new Place(corner, double.Lerp(hours, passes[last], share), IsJoint: false, Index: null));
                }
            }
        }
    }

    private PassageProblem Passage => _voyage.Conditions.Passage;

    /// <summary>The route with at most so many waypoints and what that costs, or the reason why there is none.</summary>
    public static Outcome<RouteReplay> Fit(RouteReplay full, int most)
    {
        (Voyage voyage, List<ChartPoint> track) = full.Search!.Value;
        var budget = new WaypointBudget(voyage, track, full.Route);
        int count = full.Waypoints.Count;
        if (budget.Within(most) is { } thinned)
        {
            double minutes = (thinned.Route.Duration - full.Route.Duration).TotalMinutes;
            return new(thinned, [new Notice(Codes.Thinned, $"the route is thinned from {count} waypoints to {thinned.Waypoints.Count}, "
                + (minutes >= 1 ? $"and takes {Words.Number(minutes, "0")} min longer." : "and takes no longer."))]);
        }

        (int lacking, int enough) = (most, count);
        while (enough - lacking > 1)
        {
            int middle = (lacking + enough) / 2;
            (lacking, enough) = budget.Within(middle) is null ? (middle, enough) : (lacking, middle);
        }

        return new(new Notice(Codes.TooFewWaypoints, $"--max-waypoints {most} is too few to keep clear of land, take the marks and stay "
            + $"within the limits. The least found to do is --max-waypoints {enough}."), []);
    }

    /// <summary>Where the legs from a to b and from d to c meet, if that is a little beyond b and c.</summary>
    private static ChartPoint? Meeting(ChartPoint a, ChartPoint b, ChartPoint d, ChartPoint c)
    {
        GreatCircle inward = new(a.Position, b.Position), outward = new(d.Position, c.Position);
        inward.At(inward.LengthNm, out double inEast, out double inNorth);
        outward.At(outward.LengthNm, out double outEast, out double outNorth);
        Vector first = new(inEast, inNorth), second = new(outEast, outNorth), gap = b.OffsetTo(c);
        double beyondB = gap.Cross(second) / first.Cross(second), beyondC = gap.Cross(first) / first.Cross(second);
        return beyondB > 0 && beyondC > 0 && beyondB + beyondC < Math.Min(3 * gap.Length, 1000)
            ? ChartPoint.Of(inward.At(inward.LengthNm + beyondB), b.Lon)
            : null;
    }

    /// <summary>
    /// Replay has the last word: it may find a limit broken, a wait needed, or a weather window just missed. So it is given the tracks that
    /// lose least, and then up to two dozen of the rest. The best of those, and the likeliest, have their waypoints moved to suit.
    /// </summary>
    private RouteReplay? Within(int most)
    {
        List<Thinned> Ranked(IEnumerable<List<ChartPoint>> tracks) =>
            [.. tracks.Select(track => new Thinned(track, RouteSearch.Replay(_voyage, track, wholeLegs: true)))
                .Where(one => one.Replay?.Waypoints.Count <= most).OrderBy(one => one.Cost)];
        List<List<ChartPoint>> tracks = [.. Tracks(most).Where((_, n) => n < Finalists || n % (1 + (most / 24)) == 0)];
        List<Thinned> cut = Ranked(tracks);
        List<Thinned> moved = Ranked(cut.Take(Moved).Select(one => one.Track).Union(tracks.Take(Moved))
            .SelectMany(track => (List<ChartPoint>[])[Settled(track, isSteady: true), Settled(track, isSteady: false)]));
        return cut.Concat(moved).MinBy(one => one.Cost)?.Replay;
    }

    private List<ChartPoint> Settled(List<ChartPoint> track, bool isSteady)
    {
        var candidate = new Candidate(_voyage, track, _places[^1].Hours);
        candidate.Settle(_voyage.Tables[0], isSteady);
        return candidate.Track;
    }

    /// <summary>The best track for each count of places up to a limit, from the one that loses least.</summary>
    private IEnumerable<List<ChartPoint>> Tracks(int most)
    {
        int last = _places.Count - 1, span = Math.Max(LeastSpan, 3 * _places.Count / most);
        List<(double[] Hours, int[] Parents)> layers = [([0, .. Enumerable.Repeat(double.PositiveInfinity, last)], [])];
        while (layers.Count < Math.Min(most, _places.Count))
        {
            double[] before = layers[^1].Hours, hours = [.. Enumerable.Repeat(double.PositiveInfinity, last + 1)];
            int[] parents = new int[last + 1];
            for (int to = 1; to <= last; to++)
            {
                _voyage.Cancellation.ThrowIfCancellationRequested();
                for (int from = to - 1; from >= Math.Max(0, to - span) && (from == to - 1 || !_places[from + 1].IsJoint); from--)
                {
                    if (before[from] < hours[to] && before[from] + Loss(from, to) is var sum && sum < hours[to] && IsClear(from, to))
                        (hours[to], parents[to]) = (sum, from);
                }
            }

            layers.Add((hours, parents));
        }

        foreach (int legs in Enumerable.Range(0, layers.Count).Where(n => double.IsFinite(layers[n].Hours[last]))
            .OrderBy(n => layers[n].Hours[last]))
        {
            List<ChartPoint> track = [_places[last].At];
            for (int layer = legs, at = last; layer > 0; layer--)
                track.Insert(0, _places[at = layers[layer].Parents[at]].At);
            yield return track;
        }
    }

    /// <summary>
    /// How much longer a leg takes than the whole route does between its ends, by the midpoint rule. That route is the fastest, so a gain
    /// can only be an error of the rule, and counts as a loss of half its size.
    /// </summary>
    private double Loss(int from, int to)
    {
        if (_places[from].Index + 1 is { } next && next == _places[to].Index)
            return 0;
        if (_losses.TryGetValue((from, to), out double known))
            return known;
        var arc = new GreatCircle(_places[from].At.Position, _places[to].At.Position);
        int steps = Math.Clamp((int)Math.Ceiling(2 * arc.LengthNm / _voyage.WeatherCellNm), 1, MostSteps);
        double stepNm = arc.LengthNm / steps, hours = 0, noGo = 0, stepHours = 0;
        bool isLong = Math.Abs(_places[to].At.Lon - _places[from].At.Lon) >= 170;
        for (int step = 0; step < steps && double.IsFinite(hours); step++)
        {
            Moment? now = isLong ? null : Moment.On(Passage, arc, (step + 0.5) * stepNm, _places[from].Hours + hours + (stepHours / 2));

            // A calm may fill, so it is dear and not barred.
            stepHours = now is { } afloat ? stepNm / Math.Max(afloat.GroundKn, 0.2) : double.PositiveInfinity;
            (hours, noGo) = (hours + stepHours, noGo + (now?.IsNoGo(Passage) == true ? stepHours : 0));
        }

        double late = hours - (_places[to].Hours - _places[from].Hours);
        return _losses[(from, to)] = stepNm > 0 ? Math.Max(late, -late / 2) + (NoGoShare * noGo) : double.PositiveInfinity;
    }

    private bool IsClear(int from, int to) => _clear.TryGetValue((from, to), out bool known) ? known
        : _clear[(from, to)] = LandCheck.IsClear(Passage.Obstacles, _voyage.Waters.Room, _places[from].At, _places[to].At);

    private sealed record Thinned(List<ChartPoint> Track, RouteReplay? Replay)
    {
        public double Cost => Replay!.Route.Duration.TotalHours + (NoGoShare * Replay.NoGo.Hours);
    }

    /// <summary>A place, when the whole route passes it, and its index there if it is one of that route's.</summary>
    private sealed record Place(ChartPoint At, double Hours, bool IsJoint, int? Index);
}
