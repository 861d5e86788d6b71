using System.Numerics;
using Layline.Geometry;

namespace Layline.Tests.Support;

/// <summary>
/// The best way between a chart's ends, over a brute-force visibility graph that shares nothing with the planner. The best way bends
/// only on circles round the shore's convex corners. Polygons inside those circles give a lower bound, and ones outside an upper.
/// </summary>
internal sealed class ShortestWay
{
    /// <summary>What a clearance of zero keeps.</summary>
    public const double LeastClearanceNm = 0.002;

    // Half the angle of one side of the polygons, which are then within 2% of the clearance.
    private const double HalfSide = Math.PI / 16;

    private readonly Chart _chart;
    private readonly Gnomonic _map;
    private readonly Island[] _islands;
    private readonly double _clearanceNm;
    private double _sagNm;

    public ShortestWay(Chart chart, double clearanceNm)
    {
        (_chart, _map, _clearanceNm) = (chart, new(Globe.Between(chart.A, chart.B, 0.5)), Math.Max(clearanceNm, LeastClearanceNm));
        _islands = [.. chart.Islands.Select(ring =>
            new Island([.. ring.SelectMany((corner, n) => Chords(corner, ring[(n + 1) % ring.Length]))]))];
    }

    /// <summary>Bounds on the length of the shortest way.</summary>
    public (double Least, double Most) LengthNm() => Bounds(Globe.DistanceNm);

    /// <summary>Bounds on the least cost. A leg must cost no more than any detour between its ends, as on a convex polar.</summary>
    public (double Least, double Most) Bounds(Func<Position, Position, double> cost)
    {
        double Total(Position[] track) => track.Zip(track.Skip(1), cost).Sum();
        return (Total(Search(_clearanceNm - _sagNm, cost)), Total(Track(cost)));
    }

    /// <summary>The way that gives the upper bound. It keeps the whole clearance.</summary>
    public Position[] Track(Func<Position, Position, double> cost)
    {
        double stretch = _islands.SelectMany(island => island.Ring).Max(Gnomonic.Stretch);
        return Search(((_clearanceNm * stretch) + _sagNm) / Math.Cos(HalfSide), cost);
    }

    /// <summary>Whether a great circle may be as far as this from the shore.</summary>
    public bool Keeps(Position from, Position to, double offingNm) =>
        IsClear(_map.Flat(from), _map.Flat(to), Math.Max(offingNm - _sagNm, 1e-9));

    private static double Dot(Complex a, Complex b) => (a.Real * b.Real) + (a.Imaginary * b.Imaginary);

    private static double Cross(Complex a, Complex b) => (a.Real * b.Imaginary) - (a.Imaginary * b.Real);

    /// <summary>An edge is straight in longitude and latitude, so it curves on this map. It is halved until chords will do.</summary>
    private IEnumerable<Complex> Chords(Position from, Position to)
    {
        var middle = new Position((from.LatDeg + to.LatDeg) / 2, from.LonDeg + (Math.IEEERemainder(to.LonDeg - from.LonDeg, 360) / 2));
        Complex start = _map.Flat(from), along = _map.Flat(to) - start;
        double sagNm = Math.Abs(Cross(along, _map.Flat(middle) - start)) / along.Magnitude;
        if (sagNm > Math.Min(_clearanceNm / 3, 0.002))
            return [.. Chords(from, middle), .. Chords(middle, to)];
        _sagNm = Math.Max(_sagNm, 1.1 * sagNm);
        return [start];
    }

    /// <summary>Dijkstra's search, in order of the cost so far plus that of going straight to the finish.</summary>
    private Position[] Search(double radiusNm, Func<Position, Position, double> cost)
    {
        (Complex At, Complex Outwards)[] nodes =
            [(_map.Flat(_chart.A), 0), (_map.Flat(_chart.B), 0), .. _islands.SelectMany(island => island.Fans(radiusNm))];
        Position[] places = Array.ConvertAll(nodes, node => _map.Place(node.At));
        double[] best = [0, .. Enumerable.Repeat(double.PositiveInfinity, nodes.Length - 1)];
        bool[] done = new bool[nodes.Length];
        int[] parents = new int[nodes.Length];
        double offingNm = radiusNm * Math.Cos(HalfSide) * (1 - 1e-7), slant = Math.Pow(Math.Sin(HalfSide), 2) * (1 + 1e-6);
        var queue = new PriorityQueue<int, double>([(0, 0)]);
        while (queue.TryDequeue(out int from, out _) && from != 1)
        {
            if (done[from])
                continue;
            done[from] = true;
            for (int to = 1; to < nodes.Length; to++)
            {
                // A taut way only grazes a polygon.
                Complex leg = nodes[to].At - nodes[from].At;
                double leaving = Dot(leg, nodes[from].Outwards), meeting = Dot(leg, nodes[to].Outwards), most = slant * Dot(leg, leg);
                if (leaving * leaving > most || meeting * meeting > most || done[to])
                    continue;
                double total = best[from] + cost(places[from], places[to]);
                if (total >= best[to] || !IsClear(nodes[from].At, nodes[to].At, offingNm))
                    continue;
                (best[to], parents[to]) = (total, from);
                queue.Enqueue(to, total + cost(places[to], places[1]));
            }
        }

        Assert.True(double.IsFinite(best[1]), "No way joins the ends.");
        Position[] Back(int node) => node == 0 ? [places[0]] : [.. Back(parents[node]), places[node]];
        return Back(1);
    }

    private bool IsClear(Complex from, Complex to, double offingNm)
    {
        double length = (to - from).Magnitude;
        Complex along = length > 0 ? (to - from) / length : 1;
        foreach (Island island in _islands)
        {
            double reach = island.Radius + offingNm, ahead = Dot(along, island.Middle - from);
            if (Math.Abs(Cross(along, island.Middle - from)) > reach || ahead < -reach || ahead > length + reach)
                continue;
            for (int n = 0; n < island.Ring.Length; n++)
            {
                Complex a = island.Ring[n], b = island.Ring[(n + 1) % island.Ring.Length];
                double sideA = Cross(along, a - from), sideB = Cross(along, b - from);
                if (Math.Min(sideA, sideB) < offingNm && Math.Max(sideA, sideB) > -offingNm && Segments.Gap(from, to, a, b) < offingNm)
                    return false;
            }
        }

        return true;
    }

    private sealed class Island
    {
        public Island(Complex[] ring)
        {
            bool isAnticlockwise = ring.Select((corner, n) => Cross(corner, ring[(n + 1) % ring.Length])).Sum() > 0;
            Ring = isAnticlockwise ? ring : [.. Enumerable.Reverse(ring)];
            Middle = ring.Aggregate(Complex.Add) / ring.Length;
            Radius = ring.Max(corner => (corner - Middle).Magnitude);
        }

        public Complex[] Ring { get; }

        public Complex Middle { get; }

        public double Radius { get; }

        /// <summary>Points round each convex corner, from abeam of one edge to abeam of the next.</summary>
        public IEnumerable<(Complex At, Complex Outwards)> Fans(double radiusNm)
        {
            for (int n = 0; n < Ring.Length; n++)
            {
                Complex before = Ring[n] - Ring[(n + Ring.Length - 1) % Ring.Length], after = Ring[(n + 1) % Ring.Length] - Ring[n];
                double turn = (after / before).Phase, sides = Math.Ceiling(turn / (2 * HalfSide));
                for (int side = 0; turn > 0 && side <= sides; side++)
                {
                    var outwards = Complex.FromPolarCoordinates(1, before.Phase - (Math.PI / 2) + (turn * side / sides));
                    yield return (Ring[n] + (radiusNm * outwards), outwards);
                }
            }
        }
    }
}
