using System.Runtime.CompilerServices;
using Layline.Geometry;
using Layline.Numerics;
using Layline.Search;
using BitOperations = System.Numerics.BitOperations;

namespace Layline.Seakeeping.Network;

/// <summary>A node: a place on the grid, one of the headings, the time, and a bit for each arc that may leave it.</summary>
internal readonly record struct GridPose(int X, int Y, int Heading, int Milliseconds, uint Arcs);

/// <summary>
/// The network of Dolinskaya, Epelman, Şişikoğlu and Smith: waypoints on a grid, joined by Dubins paths that cost their squared steady
/// roll, which has no memory. Their 250 m legs and 10 m grid are scaled to the turning radius, and the grid lies along the first heading.
/// </summary>
internal sealed class WaypointNetwork : IStagedNetwork<GridPose>
{
    public const int Headings = 36;

    private const int CellsInRadius = 30, CellsInLeg = 25, Home = 31;

    private readonly RollProblem _problem;
    private readonly WaveSum _roll;
    private readonly ShipPose _origin;
    private readonly Vector _xAxis, _yAxis;
    private readonly Vector[] _aheads;
    private readonly double _limitS, _stepS, _speed, _radius;

    public WaypointNetwork(RollProblem problem, double limitS, double stepS)
    {
        (_problem, _limitS, _stepS, _origin) = (problem, limitS, stepS, problem.Departure);
        (_speed, _radius, _roll) = (problem.Ship.SpeedMs, problem.Ship.TurnRadiusM, new WaveSum(problem, problem.Ship.SteadyRoll));
        (_xAxis, _yAxis) = (_origin.Ahead * (_radius / CellsInRadius), _origin.Ahead.Right * (-_radius / CellsInRadius));
        _aheads = [.. Enumerable.Range(0, Headings).Select(heading => FixOf(0, 0, heading).Ahead)];
        Legs = [.. Enumerable.Range(0, Headings).Select(heading => LegsFrom(heading).ToArray())];
        Start = Node(0, 0, 0, 0);
    }

    public GridPose Start { get; }

    /// <summary>The ordinary arcs from each heading.</summary>
    public DubinsLeg[][] Legs { get; }

    public static double LegM(double radiusM) => radiusM * CellsInLeg / CellsInRadius;

    public int CountArcs(GridPose node) => BitOperations.PopCount(node.Arcs);

    public (GridPose Head, double Cost) Follow(GridPose node, int arc)
    {
        double cost = Cost(FixOf(node.X, node.Y, node.Heading), node.Milliseconds / 1000.0, PathOf(node, arc));
        return LegOf(node, arc) is { } leg
            ? (Node(node.X + leg.X, node.Y + leg.Y, leg.Heading, node.Milliseconds + leg.Milliseconds), cost)
            : (default, cost);
    }

    public Bend[] Spell(NetworkPath<GridPose> path) => [.. path.Nodes.Zip(path.Arcs, PathOf).SelectMany(bends => bends)];

    /// <summary>The squared roll summed over the steps of the clock that fall on a path.</summary>
    [MethodImpl(Lanes.Hot)]
    public double Cost(ShipPose from, double seconds, Bend[] path)
    {
        double sum = 0, next = (Math.Floor(seconds / _stepS) + 1) * _stepS;
        foreach (Bend bend in path)
        {
            // Each step's chord is the last one turned, which saves a sine and a cosine.
            ShipPose pose = from.After(bend with { LengthM = (next - seconds) * _speed });
            ShipPose step = new ShipPose(default, pose.Rad).After(bend with { LengthM = _stepS * _speed });
            (Vector chord, double turn) = (step.At, step.Rad - pose.Rad);
            Vector spin = new ShipPose(default, turn + (Math.PI / 2)).Ahead;
            for (double end = seconds + (bend.LengthM / _speed); next <= end + 1e-6; next += _stepS)
            {
                double roll = _roll.At(pose, next);
                (sum, pose, chord) = (sum + (roll * roll), new ShipPose(pose.At + chord, pose.Rad + turn), chord.OutOf(spin));
            }

            (from, seconds) = (from.After(bend), seconds + (bend.LengthM / _speed));
        }

        return sum * _stepS;
    }

    private IEnumerable<DubinsLeg> LegsFrom(int heading)
    {
        for (int bearing = heading - 3; bearing <= heading + 3; bearing++)
        {
            Vector run = new ShipPose(default, bearing * Math.Tau / Headings).Ahead * CellsInLeg;
            (int x, int y) = ((int)Math.Round(run.X), (int)Math.Round(run.Y));
            for (int last = heading - 5; last <= heading + 5; last++)
            {
                // Anything longer has a loop in it.
                Bend[] path = Dubins.ToFix(FixOf(0, 0, heading), FixOf(x, y, last), _radius);
                if (path.LengthM() < 1.6 * LegM(_radius))
                    yield return new DubinsLeg(x, y, (last + Headings) % Headings, (int)Math.Round(1000 * path.LengthM() / _speed), path);
            }
        }
    }

    [MethodImpl(Lanes.Inline)]
    private ShipPose FixOf(int x, int y, int heading) =>
        new(_origin.At + (_xAxis * x) + (_yAxis * y), _origin.Rad + (heading * Math.Tau / Headings));

    private (Bend First, Bend Second) WayHome(int x, int y, int heading) =>
        Dubins.ToPlace(_aheads[heading], _problem.Goal.Vector - FixOf(x, y, heading).At, _radius);

    /// <summary>An arc must leave time to reach the goal. The way home is an arc within two legs of it, or if there is no other.</summary>
    [MethodImpl(Lanes.Hot)]
    private GridPose Node(int x, int y, int heading, int milliseconds)
    {
        uint arcs = 0;
        for (int n = 0; n < Legs[heading].Length; n++)
        {
            // The thousandth allows for the rounding of each leg's time.
            DubinsLeg leg = Legs[heading][n];
            double leftS = _limitS - (1.001 * (milliseconds + leg.Milliseconds) / 1000);
            if (WayHome(x + leg.X, y + leg.Y, leg.Heading).LengthM() <= leftS * _speed)
                arcs |= 1u << n;
        }

        bool isNear = arcs == 0 || WayHome(x, y, heading).LengthM() <= 2 * LegM(_radius);
        return new GridPose(x, y, heading, milliseconds, isNear ? arcs | (1u << Home) : arcs);
    }

    private DubinsLeg? LegOf(GridPose node, int arc)
    {
        uint arcs = node.Arcs;
        for (; arc > 0; arc--)
            arcs &= arcs - 1;
        return BitOperations.TrailingZeroCount(arcs) is not Home and var n ? Legs[node.Heading][n] : null;
    }

    private Bend[] PathOf(GridPose node, int arc) =>
        LegOf(node, arc)?.Path ?? (WayHome(node.X, node.Y, node.Heading) is var (first, second) ? [first, second] : []);

    internal sealed record DubinsLeg(int X, int Y, int Heading, int Milliseconds, Bend[] Path);
}
