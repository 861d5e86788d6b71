using Layline.Docking;
using Layline.Docking.Replay;
using Layline.Geometry;

namespace Layline.Benchmarks.Docking;

/// <summary>
/// Smooth random controls that end at rest. The thrust follows a few knots, and an autopilot steers for a heading that follows a few more.
/// Newton's method then moves the knots as little as it can until the final velocity is zero, wherever that leaves the boat.
/// </summary>
internal static class RandomManoeuvre
{
    private const int Knots = 6, Iterations = 30;

    // The share of the thruster's limits that is used, which leaves a planner some room.
    private const double Share = 0.85;

    /// <summary>The replay, in a problem whose goal is where it ends. Null if it does not stop, or ends near its start.</summary>
    public static DockReplay? Sail(DockProblem water, Func<double, double, double> between)
    {
        double[] knots = new double[2 * Knots];
        double sign = between(0, 1) < 0.75 ? 1 : -1, rad = water.Start.HeadingDeg * Earth.RadiansPerDeg;
        for (int n = 0; n < Knots; n++)
        {
            knots[n] = (sign * double.Lerp(0.3, -0.2, n / (Knots - 1.0))) + between(-0.15, 0.15);
            knots[Knots + n] = rad += between(-1, 1);
        }

        var thrusts = new Thrust[water.Steps];
        for (int iteration = 0, fineness = 1; iteration < Iterations; iteration++)
        {
            BoatState end = Run(water, knots, thrusts, fineness);
            double[] left = Left(end);
            if (Dot(left, left) > 1e-14)
                Correct(water, knots, left);
            else if (fineness == 1)
                fineness = DockReplay.Parts;
            else
                return (end.At - water.Start.At.Vector).Length < 1.5 * water.Boat.LengthM ? null : Replay(water, end.Pose, thrusts);
        }

        return null;
    }

    private static DockReplay Replay(DockProblem water, Pose goal, Thrust[] thrusts) => new(new DockProblem(water.Boat, water.Start, goal)
    {
        StartMotion = water.StartMotion,
        Current = water.Current,
        MarginM = water.MarginM,
        DurationS = water.DurationS,
    }, thrusts, water.DurationS!.Value);

    private static double[] Left(BoatState end) => [end.Velocity.X, end.Velocity.Y, 8 * end.Turn];

    private static double Dot(double[] a, double[] b) => a.Zip(b, (p, q) => p * q).Sum();

    private static BoatState Run(DockProblem water, double[] knots, Thrust[] thrusts, int fineness)
    {
        double stepS = water.DurationS!.Value / thrusts.Length;
        int parts = fineness * water.Boat.StableSteps(stepS);
        BoatState body = BoatState.Of(water.Start, water.StartMotion);
        for (int step = 0; step < thrusts.Length; step++)
        {
            double along = (Knots - 1) * (step + 0.5) / thrusts.Length, ease = (1 - double.CosPi(along % 1)) / 2;
            double Knot(int first) => double.Lerp(knots[first + (int)along], knots[first + (int)along + 1], ease);
            double thrust = Share * Math.Tanh(Knot(0)), toPort = (0.6 * (body.Rad - Knot(Knots))) + (3 * body.Turn);
            double angle = Share * Math.Tanh(toPort * thrust / ((thrust * thrust) + 0.01));
            thrusts[step] = new Thrust(thrust * water.Boat.MaxThrustN, angle * water.Boat.MaxAngleDeg);
            ThrusterForces push = BoatState.Resolve(water.Boat, thrusts[step]);
            for (int part = 0; part < parts; part++)
                body = body.Step(water, push, (step + ((double)part / parts)) * stepS, stepS / parts);
        }

        return body;
    }

    /// <summary>The least change that cancels what is left, to first order, by Gram and Schmidt's method. It is kept short.</summary>
    private static void Correct(DockProblem water, double[] knots, double[] left)
    {
        const double Nudge = 1e-6, Longest = 0.3;
        var scratch = new Thrust[water.Steps];
        double[] After(int nudged) => Left(Run(water, [.. knots.Select((knot, n) => n == nudged ? knot + Nudge : knot)], scratch, 1));
        double[] plain = After(-1), change = new double[knots.Length];
        double[][] columns = [.. knots.Select((_, n) => After(n))];
        List<double[]> earlier = [];
        for (int row = 0; row < left.Length; row++)
        {
            double[] slopes = [.. columns.Select(column => (column[row] - plain[row]) / Nudge)], own = slopes;
            foreach (double[] other in earlier)
                own = Plus(own, other, -Dot(own, other) / Dot(other, other));
            change = Plus(change, own, -(left[row] + Dot(slopes, change)) / Dot(own, own));
            earlier.Add(own);
        }

        Plus(knots, change, Math.Min(1, Longest / Math.Sqrt(Dot(change, change)))).CopyTo(knots, 0);
    }

    private static double[] Plus(double[] a, double[] b, double factor) => [.. a.Zip(b, (p, q) => p + (factor * q))];
}
