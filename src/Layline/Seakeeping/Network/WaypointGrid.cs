using System.Runtime.CompilerServices;
using Layline.Geometry;
using Layline.Numerics;
using BitOperations = System.Numerics.BitOperations;

namespace Layline.Seakeeping.Network;

/// <summary>A waypoint: a place on the grid, one of the headings, the time, and a bit for each arc that may leave it.</summary>
internal readonly record struct GridPose(int X, int Y, int Heading, int Milliseconds, uint Arcs)
{
    public double Seconds => Milliseconds / 1000.0;

    public int CountArcs => BitOperations.PopCount(Arcs);
}

/// <summary>
/// The waypoints of Dolinskaya, Epelman, Şişikoğlu and Smith, on a grid, and the Dubins paths that join them. Their 250 m legs and 10 m
/// grid are scaled to the turning radius, and the grid lies along the first heading.
/// </summary>
internal sealed class WaypointGrid
{
    public const int Headings = 36;

    private const int CellsInRadius = 30, CellsInLeg = 25, Home = 31;

    private readonly RollProblem _problem;
    private readonly ShipPose _origin;
    private readonly Vector _xAxis, _yAxis;
    private readonly Vector[] _aheads;
    private readonly double _limitS, _speed, _radius;

    public WaypointGrid(RollProblem problem, double limitS)
    {
        (_problem, _limitS, _origin) = (problem, limitS, problem.Departure);
        (_speed, _radius) = (problem.Ship.SpeedMs, problem.Ship.TurnRadiusM);
        (_xAxis, _yAxis) = (_origin.Ahead * (_radius / CellsInRadius), _origin.Ahead.Right * (-_radius / CellsInRadius));
        _aheads = [.. Enumerable.Range(0, Headings).Select(heading => FixOf(0, 0, heading).Ahead)];
        Legs = [.. Enumerable.Range(0, Headings).Select(heading => LegsFrom(heading).ToArray())];
        Start = Node(0, 0, 0, 0);
    }

    public GridPose Start { get; }

    /// <summary>The ordinary arcs from each heading.</summary>
    public DubinsLeg[][] Legs { get; }

    public static double LegM(double radiusM) => radiusM * CellsInLeg / CellsInRadius;

    public ShipPose PoseOf(GridPose node) => FixOf(node.X, node.Y, node.Heading);

    public (Bend First, Bend Second) WayHome(GridPose node) => WayHome(node.X, node.Y, node.Heading);

    /// <summary>Where an arc leads. The goal has no arcs.</summary>
    public GridPose HeadOf(GridPose node, int arc) =>
        LegOf(node, arc) is { } leg ? Node(node.X + leg.X, node.Y + leg.Y, leg.Heading, node.Milliseconds + leg.Milliseconds) : default;

    public Bend[] PathOf(GridPose node, int arc) =>
        LegOf(node, arc)?.Path ?? (WayHome(node) is var (first, second) ? [first, second] : []);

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

    internal sealed record DubinsLeg(int X, int Y, int Heading, int Milliseconds, Bend[] Path);
}
