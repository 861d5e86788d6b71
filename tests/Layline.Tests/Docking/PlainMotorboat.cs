using Layline.Docking;
using Layline.Geometry;
using Layline.Sea;
using Layline.Vessels;

namespace Layline.Tests.Docking;

/// <summary>Model C and the hull's geometry written again, to sail a plan's controls with nothing of the planner's.</summary>
internal static class PlainMotorboat
{
    // The hull is measured this much smaller all round, so that one which just touches is told from one which overlaps.
    private const double SlackM = 0.005;

    /// <summary>Plans a docking, and asserts that it can be followed.</summary>
    public static DockPlan Dock(DockProblem dock)
    {
        Outcome<DockPlan> outcome = new DockPlanner().Plan(dock, TestContext.Current.CancellationToken);
        Assert.True(outcome.HasPlan, outcome.Reason?.Message);
        Assert.Equal(dock.Steps, outcome.Plan.Controls.Count);
        Follow(dock, outcome.Plan);
        return outcome.Plan;
    }

    /// <summary>Open loop, the plan keeps every limit and the margin, and stops on the goal.</summary>
    /// <remarks>A boat that is steered must be within a hair of the track at each step, and is put back on it.</remarks>
    public static void Follow(DockProblem dock, DockPlan plan, double fromS = 0, bool isSteered = false)
    {
        const int Parts = 16;
        (Motorboat boat, double stepS, Thrust before) = (dock.Boat, plan.DurationS / plan.Controls.Count, default);
        double[] state = StateOf(dock.Start, dock.StartMotion);
        bool isSlowing = true;
        foreach ((int step, Thrust held) in plan.Controls.Index())
        {
            Assert.InRange(Math.Max(Math.Abs(held.PortN), Math.Abs(held.StarboardN)), 0, boat.MaxThrustN / 2);
            Assert.InRange(Math.Abs(held.AngleDeg), 0, boat.MaxAngleDeg);
            Assert.InRange(Math.Abs(held.BowThrustN), 0, boat.MaxBowThrustN);
            Assert.InRange(Math.Abs(held.PortN - before.PortN) / stepS, 0, boat.MaxThrustRateNs / 2 ?? 1e99);
            Assert.InRange(Math.Abs(held.StarboardN - before.StarboardN) / stepS, 0, boat.MaxThrustRateNs / 2 ?? 1e99);
            Assert.InRange(Math.Abs(held.AngleDeg - before.AngleDeg) / stepS, 0, boat.MaxAngleRateDegS ?? 1e99);
            before = held;
            if (isSteered)
            {
                double[] planned = StateOf(plan.Track[step].Pose, plan.Track[step].Motion);
                Assert.All(planned, (value, n) => Assert.Equal(0, Math.IEEERemainder(value - state[n], n == 2 ? Math.Tau : 1e9), 1e-5));
                state = planned;
            }

            for (int part = 0; part < Parts; part++)
            {
                double seconds = fromS + ((step + ((double)part / Parts)) * stepS);
                foreach (Obstacle one in isSteered && part % 4 > 0 ? [] : dock.Obstacles)
                    Assert.InRange(Clearance(boat, state, one, seconds), dock.MarginM, 1e9);
                state = Step(dock, state, held, seconds, stepS / Parts);
                double speed = double.Hypot(state[3], state[4]);
                Assert.InRange(speed, 0, 1.002 * Math.Max(dock.MaxSpeedMs ?? 1e9, isSlowing ? dock.StartMotion.Velocity.SpeedMs : 0));
                isSlowing &= speed > dock.MaxSpeedMs;
            }
        }

        (double east, double north) = dock.GoalMotion.Velocity;
        Assert.InRange(double.Hypot(state[0] - dock.Goal.At.X, state[1] - dock.Goal.At.Y), 0, 0.003 * boat.LengthM);
        Assert.Equal(0, Math.IEEERemainder(double.RadiansToDegrees(state[2]) - dock.Goal.HeadingDeg, 360), 0.5);
        Assert.InRange(double.Hypot(state[3] - east, state[4] - north) + Math.Abs(state[5] * boat.LengthM / 2), 0, 0.001 * boat.LengthM);
    }

    public static double[] StateOf(Pose pose, BoatMotion motion) => [pose.At.X, pose.At.Y, double.DegreesToRadians(pose.HeadingDeg),
        motion.Velocity.EastMs, motion.Velocity.NorthMs, double.DegreesToRadians(motion.TurnDegS)];

    public static double[] Step(DockProblem dock, double[] state, Thrust held, double seconds, double stepS)
    {
        double[] Slope(double[] last, double after) =>
            Rates(dock, [.. state.Zip(last, (value, rate) => value + (after * rate))], held, seconds + after);
        double[] a = Slope(state, 0), b = Slope(a, stepS / 2), c = Slope(b, stepS / 2), d = Slope(c, stepS);
        return [.. state.Select((value, n) => value + (stepS * (a[n] + (2 * b[n]) + (2 * c[n]) + d[n]) / 6))];
    }

    private static double[] Rates(DockProblem dock, double[] state, Thrust held, double seconds)
    {
        (Motorboat boat, (double sin, double cos), double turn) = (dock.Boat, Math.SinCos(state[2]), state[5]);
        (double Surge, double Sway) Through(PlaneFlow flow)
        {
            (double east, double north) = flow.At(new PlanePoint(state[0], state[1]), seconds);
            return (((state[3] - east) * sin) + ((state[4] - north) * cos), ((state[3] - east) * cos) - ((state[4] - north) * sin));
        }

        (double u, double v) = Through(dock.Current);
        double half = boat.LengthM / 2, slip = v + (boat.DragLeverM * turn), rad = double.DegreesToRadians(held.AngleDeg);
        double ahead = (held.ThrustN * Math.Cos(rad)) - (500 * boat.FrontDrag * boat.BeamM * boat.DraughtM * u * double.Hypot(u, 0.1));
        double side = -1000 * boat.SideDrag * half * boat.DraughtM * slip * double.Hypot(slip, 0.1), stern = held.ThrustN * Math.Sin(rad);
        if (boat.Drive == MotorboatDrive.Rudder)
        {
            // The normal force, by the angle of attack. Only the thrust ahead makes a wash.
            double sideways = v - (half * turn), attack = rad - Math.Atan2(sideways, u), flow = double.Hypot(u, sideways);
            double wash = held.ThrustN * (0.5 + (0.5 * Math.Sin(Math.Atan(50 * held.ThrustN / boat.MaxThrustN))));
            double normal = (1226 * boat.RudderAreaM2 * flow * double.Hypot(flow, 0.1) * Math.Sin(attack)) + (wash * Math.Sin(rad));
            ahead += (held.ThrustN * (1 - Math.Cos(rad))) - (normal * Math.Sin(rad));
            stern = (normal * Math.Cos(rad)) + (boat.PropWalk * (held.ThrustN - wash));
        }

        double moment = (boat.DragLeverM * side) + ((held.PortN - held.StarboardN) * boat.ScrewSpacingM / 2)
            + (half * (held.BowThrustN - stern))
            - (250 * boat.SideDrag * boat.DraughtM * Math.Pow(half, 4) * turn * double.Hypot(turn, 0.01));
        side += stern + held.BowThrustN;
        if (dock.Wind is not null && Through(dock.Wind) is var (along, across))
        {
            double pressure = 0.5 * 1.225 * boat.FreeboardM * Math.Sqrt((along * along) + (across * across) + 0.01);
            (ahead, side) = (ahead - (pressure * boat.BeamM * along), side - (pressure * boat.LengthM * across));
        }

        return [state[3], state[4], turn, ((ahead * sin) + (side * cos)) / boat.MassKg, ((ahead * cos) - (side * sin)) / boat.MassKg,
            12 * moment / (boat.MassKg * ((boat.BeamM * boat.BeamM) + (boat.LengthM * boat.LengthM)))];
    }

    /// <summary>The least distance from the hull to the obstacle's outline, in the hull's axes. Negative if they meet.</summary>
    private static double Clearance(Motorboat boat, double[] state, Obstacle obstacle, double seconds)
    {
        (double x, double y) = ((boat.BeamM / 2) - SlackM, (boat.LengthM / 2) - SlackM);
        Vector origin = new Vector(state[0], state[1]) - (obstacle.Velocity.Vector * seconds);
        Vector[] ring = [.. obstacle.Shape.Corners.Select(at => (at - origin).Into(new(Math.Sin(state[2]), Math.Cos(state[2]))))];
        Vector[] hull = [new(x, y), new(x, -y), new(-x, -y), new(-x, y)];
        double least = double.PositiveInfinity;
        foreach ((Vector a, Vector b) in ring.Zip([.. ring[1..], ring[0]]))
        {
            bool isBeside = Math.Min(a.X, b.X) > x || Math.Max(a.X, b.X) < -x || Math.Min(a.Y, b.Y) > y || Math.Max(a.Y, b.Y) < -y;
            if (!isBeside && Math.Abs((b - a).Cross(a)) <= (x * Math.Abs(b.Y - a.Y)) + (y * Math.Abs(b.X - a.X)))
                return -1;
            least = Math.Min(least, double.Hypot(Math.Max(Math.Abs(a.X) - x, 0), Math.Max(Math.Abs(a.Y) - y, 0)));
            least = Math.Min(least, hull.Min(corner => (corner - corner.NearestOn(a, b)).Length));
        }

        return least - obstacle.Shape.RadiusM;
    }
}
