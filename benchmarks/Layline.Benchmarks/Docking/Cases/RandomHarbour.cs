using Layline.Docking;
using Layline.Docking.Replay;
using Layline.Geometry;
using Layline.Numerics;
using Layline.Sea;
using Layline.Vessels;

namespace Layline.Benchmarks.Docking;

/// <summary>
/// A docking that is feasible by construction, and owes nothing to the planner. A <see cref="RandomManoeuvre"/> comes to rest, which sets
/// the goal, and then obstacles are put close beside the water that its hull swept.
/// </summary>
internal sealed class RandomHarbour
{
    private SplitMix _random;

    private RandomHarbour(int seed) => _random = new SplitMix((ulong)seed);

    /// <summary>The replay of the manoeuvre, which has passed. Its <see cref="DockReplay.Dock"/> is the problem.</summary>
    public static DockReplay Make(int seed)
    {
        var harbour = new RandomHarbour(seed);
        while (true)
        {
            // The water is kept for many tries, or strong currents would be rare.
            DockProblem water = harbour.Water();
            for (int tries = 0; tries < 20; tries++)
            {
                if (RandomManoeuvre.Sail(water, harbour.Between) is { } open && harbour.Surround(open) is { Passes: true } witness)
                    return witness;
            }
        }
    }

    private double Between(double low, double high) => double.Lerp(low, high, _random.Uniform());

    private bool Chance(double share) => _random.Uniform() < share;

    private Velocity AnyWay(double leastMs, double mostMs) => Velocity.Towards(Between(0, 360), Between(leastMs, mostMs));

    private DockProblem Water()
    {
        var start = new Pose(new PlanePoint(Between(-40, 40), Between(-40, 40)), Between(0, 360));
        return new DockProblem(new Motorboat(), start, start)
        {
            StartMotion = new BoatMotion(Chance(0.5) ? default : Velocity.Towards(start.HeadingDeg, Between(0, 1))),
            Current = Chance(0.2) ? PlaneFlow.Still
                : Chance(0.6) ? PlaneFlow.Uniform(AnyWay(0.1, 0.6))
                : new PatternFlow(Between(-0.5, 0.5), Between(-0.5, 0.5), Between(-0.5, 0.5), Between(-0.5, 0.5)),
            MarginM = Chance(0.5) ? 0 : 0.25,
            DurationS = Math.Round(Between(55, 90)),
        };
    }

    /// <summary>Up to two sides of a berth, and then three to eight obstacles along the way, of which a fifth move.</summary>
    private DockReplay Surround(DockReplay open)
    {
        List<Obstacle> obstacles = [];
        foreach (int side in (int[])[-1, 1])
        {
            if (Chance(0.6))
                obstacles.Add(Beside(open, open.Thrusts.Length, side, Box(Between(1, 6), Between(10, 24)), 0, default));
        }

        for (int count = (int)Between(3, 9); count > 0; count--)
        {
            (double size, double arm) = (Between(6, 16), Between(1, 3));
            Vector[] corners = Chance(0.45) ? [default]
                : Chance(0.6) ? Box(Between(0.5, 8), size)
                : Chance(0.5) ? [new(-size / 2, 0), new(size / 2, 0), new(Between(-4, 4), Between(3, 10))]
                : [new(0, 0), new(size, 0), new(size, arm), new(arm, arm), new(arm, size), new(0, size)];
            Vector turn = AnyWay(1, 1).Vector;
            obstacles.Add(Beside(open, (int)Between(0, open.Thrusts.Length), Chance(0.5) ? 1 : -1,
                [.. corners.Select(corner => corner.OutOf(turn))], corners.Length == 1 ? Between(1, 8) : 0,
                Chance(0.2) ? AnyWay(0.2, 1) : default));
        }

        return new DockReplay(open.Dock with { Obstacles = obstacles }, open.Thrusts, open.Dock.DurationS!.Value);
    }

    private static Vector[] Box(double width, double length) =>
        [new(-width / 2, -length / 2), new(width / 2, -length / 2), new(width / 2, length / 2), new(-width / 2, length / 2)];

    /// <summary>A shape in the hull's axes at a step, pushed out abeam until the whole manoeuvre clears it by 0.3 to 1.5 m.</summary>
    private Obstacle Beside(DockReplay open, int step, int side, Vector[] corners, double radiusM, Velocity velocity)
    {
        (BoatState body, double keepM) = (open.Bodies[step], open.Dock.MarginM + Between(0.3, 1.5));
        for (double abeamM = 0; ;)
        {
            Vector centre = body.At + (body.Ahead.Right * (side * abeamM)) - (velocity.Vector * open.TimeOf(step));
            PlanePoint[] ring = [.. corners.Select(corner => new PlanePoint(centre + corner.OutOf(body.Ahead)))];
            var obstacle = new Obstacle(ring is [var only] ? Shape.Circle(only, radiusM) : Shape.Polygon(ring), velocity);
            DockProblem alone = open.Dock with { Obstacles = [obstacle] };
            double lackM = keepM - open.Bodies.Select((at, n) => at.Clearance(alone, open.TimeOf(n)).Metres).Min();
            if (lackM <= 0)
                return obstacle;
            abeamM += Math.Clamp(lackM, 0.05, 1);
        }
    }
}
