using Layline.Geometry;
using Layline.Passage.Search;

namespace Layline.Passage.Analysis;

/// <summary>
/// Isochrones and the corridor, as contours of wavefronts over all the water round a route. The search's own surveys cover only its
/// corridor, and their angles are too coarse to measure a hundredth of the time. An isochrone is drawn on the stretch that the route is on
/// at that time, so after a mark it shows where a boat that has taken the mark can be.
/// </summary>
internal sealed class Fronts
{
    // Cells along the route. With this reach no course is over 3.6° from an edge, which makes a steady speed at most 0.2% too slow.
    private const int Cells = 80, Reach = 8;

    private const int MostIsochrones = 200;

    // The front stops at the finish, so one closer to it than this share of the time would be ragged.
    private const double Ragged = 0.015;

    // How far beyond the corridor's edge, as a share of the time, the slack is followed.
    private const double Beyond = 0.05;

    // Channels narrower than a cell are followed this many cells from the route. Farther off, every bay of a continent would be.
    private const double InshoreCells = 3;

    private readonly SearchContext _context;
    private readonly Route _route;
    private readonly SearchGraph _graph;
    private readonly double _routeHours;

    // The hour at which the route begins each stretch.
    private readonly double[] _layerHours;
    private Wavefront? _out;

    public Fronts(SearchContext context, Route route)
    {
        (_context, _route, _routeHours) = (context, route, route.Duration.TotalHours);
        _graph = Lattices.Wide(context, Cells, Reach);
        List<ChartPoint> track = AnalysisBuilder.TrackOf(context, route);
        foreach (Lattice lattice in _graph.Layers.Select(layer => layer.Lattice))
        {
            foreach (ChartPoint place in Tracks.Subdivide(track, Math.Max(lattice.CellNm(track[0].Lat), context.LengthNm / 2000)))
                lattice.Fill(_graph.Inshore, lattice.CellsAt(place), InshoreCells, true);
        }

        _layerHours = new double[_graph.Layers.Length];
        for (int layer = 1, at = 0; layer < _layerHours.Length; layer++)
        {
            Water.Pin pin = context.Marks.Pins[layer - 1];
            while (at < route.Waypoints.Count - 1 && !pin.Holds(ChartPoint.Of(route.Waypoints[at].Position, pin.At(0.5).Lon)))
                at++;
            _layerHours[layer] = (route.Waypoints[at].Time - route.Departure).TotalHours;
        }
    }

    private Wavefront Out => _out ??= Front(backwards: false, TwoWaySurvey.Open(_graph, 2 * _routeHours), 0).RunToGoal();

    public List<Isochrone> Forwards(TimeSpan interval) => Isochrones(Values(Out, 1), interval);

    public List<Isochrone> Backwards(TimeSpan interval) =>
        Isochrones(Values(Front(backwards: true, TwoWaySurvey.Open(_graph, Beyond * _routeHours), -_routeHours).RunUntil(), -1), interval);

    public List<IReadOnlyList<Position>> Corridor(double share)
    {
        double best = Out.GoalHours;
        if (!double.IsFinite(best))
            return [];
        float[] limits = Array.ConvertAll(TwoWaySurvey.Against(_graph, Out, 1), limit => limit + (float)(Beyond * best));
        var survey = new TwoWaySurvey(_graph, Out, Front(backwards: true, limits, -best * (1 + share)).RunUntil());

        // Whatever was not reached is outside, so that every line closes. Against land, it does so within a cell.
        float[] slack = new float[_graph.Start];
        for (int node = 0; node < slack.Length; node++)
            slack[node] = (float)(double.IsFinite(survey.Slack(node)) ? survey.Slack(node) : -share * best);

        // A ring round a single node is the lattice's noise, unless there is no other.
        List<IReadOnlyList<Position>> rings = [.. _graph.Layers.SelectMany(layer => Contours.Of(layer.Lattice, slack, 0, _ => true))];
        return rings.FindAll(ring => ring.Count > 5) is [_, ..] large ? large : rings;
    }

    private float[] Values(Wavefront front, int sign) =>
        [.. Enumerable.Range(0, _graph.Start).Select(node => front.Labels.WasReached(node) ? sign * front.Labels.Hours(node) : float.NaN)];

    private Wavefront Front(bool backwards, float[] limits, double originHours)
    {
        var rules = new FrontRules(_context.LengthNm / _routeHours, IsExact: true) { Backwards = backwards, FindsCorners = true };
        return new Wavefront(_context, _graph, rules, limits, (float)originHours);
    }

    private List<Isochrone> Isochrones(float[] hours, TimeSpan interval)
    {
        if (_route.Duration / interval > MostIsochrones)
        {
            double leastHours = Math.Ceiling(100.0 * _routeHours / MostIsochrones) / 100;
            throw new InputException(Codes.Setting, $"isochrones every {Words.Number(interval.TotalHours)} h would be over "
                + $"{MostIsochrones} for this passage. Give at least {Words.Number(leastHours)} hours.");
        }

        List<Isochrone> isochrones = [];
        for (TimeSpan time = interval; time < _route.Duration * (1 - Ragged); time += interval)
        {
            _context.Cancellation.ThrowIfCancellationRequested();
            SearchGraph.StretchLayer layer = _graph.Layers[Array.FindLastIndex(_layerHours, begins => begins < time.TotalHours)];
            Lattice lattice = layer.Lattice;

            // The two sides of a spit or a line have different times, but no boat is between them.
            bool IsWater(int node) => layer.Waters.IsClear(lattice.PlaceOf(node), lattice.PlaceOf(node + lattice.Columns + 1))
                && layer.Waters.IsClear(lattice.PlaceOf(node + 1), lattice.PlaceOf(node + lattice.Columns));
            isochrones.Add(new Isochrone(_route.Departure + time, Contours.Of(lattice, hours, time.TotalHours, IsWater)));
        }

        return isochrones;
    }
}
