using Layline.Geometry;
using Layline.Passage.Routing;
using Layline.Passage.Sailing;

namespace Layline.Passage.Analysis;

/// <summary>
/// Isochrones and the corridor, as contours of wavefronts over all the water round a route. The search's own surveys cover only its
/// corridor, and their angles are too coarse to measure a hundredth of the time.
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

    private readonly Voyage _voyage;
    private readonly Route _route;
    private readonly Lattice _lattice;
    private readonly OpenCells _cells;
    private readonly Integration _how;
    private readonly float _bandHours, _routeHours;
    private Wavefront? _out;

    public Fronts(Voyage voyage, Route route)
    {
        (_voyage, _route, _routeHours) = (voyage, route, (float)route.Duration.TotalHours);
        _lattice = GlobalSearch.WideLattice(voyage, voyage.LengthNm / Cells, Reach);
        _cells = new OpenCells(_lattice, voyage.Waters);
        (_how, _bandHours) = Survey.Pace(voyage, _lattice, voyage.LengthNm / _routeHours);
    }

    private Wavefront Out => _out ??= Run(_how, 0, _ => 2 * _routeHours);

    public List<Isochrone> Forwards(TimeSpan interval) => Isochrones(Values(Out, 1), interval);

    public List<Isochrone> Backwards(TimeSpan interval) =>
        Isochrones(Values(Run(_how with { Backwards = true }, -_routeHours, _ => (float)Beyond * _routeHours), -1), interval);

    public List<IReadOnlyList<Position>> Corridor(double share)
    {
        float[] earliest = Values(Out, 1);
        if (float.IsNaN(earliest[_lattice.Finish]))
            return [];
        float best = earliest[_lattice.Finish], floor = (float)(Beyond * best);
        Wavefront back = Run(_how with { Backwards = true }, (float)(-best * (1 + share)),
            node => float.IsNaN(earliest[node]) ? float.NegativeInfinity : floor - earliest[node]);

        // Whatever was not reached is outside, so that every line closes. Against land, it does so within a cell.
        float[] slack = Values(back, -1);
        for (int node = 0; node < slack.Length; node++)
            slack[node] = float.IsNaN(slack[node]) ? (float)(-share * best) : slack[node] - earliest[node];

        // A ring round a single node is the lattice's noise, unless there is no other.
        List<IReadOnlyList<Position>> rings = Contours.Of(_lattice, slack, 0, _ => true);
        return rings.FindAll(ring => ring.Count > 5) is [_, ..] large ? large : rings;
    }

    private static float[] Values(Wavefront front, int sign) =>
        [.. front.Hours.Select((hours, node) => front.Parents[node] < 0 ? float.NaN : sign * hours)];

    private Wavefront Run(Integration how, float originHours, Func<int, float> limit)
    {
        float[] limits = Survey.Closed(_lattice);
        for (int node = 0; node < limits.Length; node++)
        {
            if (node >= _lattice.Start || _lattice.IsInsideBorder(node))
                limits[node] = limit(node);
        }

        var front = new Wavefront(_voyage, _lattice, _cells, limits, how);
        front.Run(originHours, _bandHours);
        return front;
    }

    private List<Isochrone> Isochrones(float[] hours, TimeSpan interval)
    {
        if (_route.Duration / interval > MostIsochrones)
        {
            double leastHours = Math.Ceiling(100.0 * _routeHours / MostIsochrones) / 100;
            throw new InputException(Codes.Setting, $"isochrones every {Words.Number(interval.TotalHours)} h would be over "
                + $"{MostIsochrones} for this passage. Give at least {Words.Number(leastHours)} hours.");
        }

        // The two sides of a spit or a line have different times, but no boat is between them.
        int columns = _lattice.Columns;
        bool IsWater(int node) => _cells.IsClear(node, node + columns + 1) && _cells.IsClear(node + 1, node + columns);
        List<Isochrone> isochrones = [];
        for (TimeSpan time = interval; time < _route.Duration * (1 - Ragged); time += interval)
        {
            _voyage.Cancellation.ThrowIfCancellationRequested();
            isochrones.Add(new Isochrone(_route.Departure + time, Contours.Of(_lattice, hours, time.TotalHours, IsWater)));
        }

        return isochrones;
    }
}
