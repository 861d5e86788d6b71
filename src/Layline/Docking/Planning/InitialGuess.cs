using Layline.Geometry;
using Layline.Search;
using Layline.Search.Control;
using Layline.Vessels;

namespace Layline.Docking.Planning;

/// <summary>A way from the start to the goal, for the solver to begin from.</summary>
/// <param name="Way">Its poses. The last heading says which way the boat turns.</param>
/// <param name="Haste">Above 1 the boat is early along it, and below 1 it is late, which decides who crosses ahead.</param>
internal sealed unsafe record InitialGuess(List<HullPose> Way, double Haste = 1)
{
    /// <summary>When the boat is at each pose. Without that it gathers way and loses it smoothly.</summary>
    public double[]? TimesS { get; init; }

    /// <summary>The best few ways round the fixed obstacles within some lengths, and the ways in open water.</summary>
    public static List<InitialGuess> Nearby(DockProblem dock, double spareLengths, int ways, WorkerPool pool)
    {
        List<InitialGuess> open = InOpenWater(dock, new DockPace(dock).UsualS);
        if (dock.Obstacles.Any(obstacle => obstacle.Moves))
            open.AddRange([.. open[2..4].SelectMany(guess => (InitialGuess[])[guess with { Haste = 2 }, guess with { Haste = 0.5 }])]);
        return [.. RoundObstacles(dock, spareLengths, ways, pool), .. open];
    }

    /// <summary>The first kind alone. There are none if nothing is fixed.</summary>
    public static List<InitialGuess> RoundObstacles(DockProblem dock, double spareLengths, int ways, WorkerPool pool) =>
        dock.Obstacles.Any(obstacle => !obstacle.Moves)
            ? [.. new PoseLattice(dock, spareLengths).Ways(ways, pool).Select(way => new InitialGuess(way))]
            : [];

    /// <summary>
    /// Ways that ignore obstacles. The first of each turn is the straight line. Then come Chen and Perper's, which points at the goal,
    /// and the same going astern, each on the straight line and bowed to either side.
    /// </summary>
    public static List<InitialGuess> InOpenWater(DockProblem dock, double durationS)
    {
        HullPose start = new(dock.Start.At.Vector, dock.Start.HeadingDeg * Earth.RadiansPerDeg);
        double Near(double rad, double other) => other + Math.IEEERemainder(rad - other, Math.Tau);
        HullPose Goal(double from) => new(dock.Goal.At.Vector, Near(dock.Goal.HeadingDeg * Earth.RadiansPerDeg, from));
        HullPose nearest = Goal(start.Rad);
        List<InitialGuess> guesses =
            [new([start, nearest]), new([start, Goal(start.Rad + double.CopySign(Math.PI, start.Rad - nearest.Rad))])];

        Vector run = nearest.At - start.At, aside = run.Unit.Right * Math.Max(0.3 * run.Length, dock.Boat.LengthM);
        foreach (double bow in (double[])[0, 1, -1])
        {
            foreach (double astern in (double[])[0, Math.PI])
            {
                List<HullPose> way = [start];
                foreach (double share in (double[])[0.25, 0.5, 0.75])
                {
                    Vector place = start.At + (run * share) + (aside * (4 * bow * share * (1 - share)));
                    Vector water = run + (aside * (4 * bow * (1 - (2 * share))))
                        - (dock.Current.At(place, dock.StartS + (share * durationS)) * (0.7 * durationS));
                    way.Add(new HullPose(place, Near(Math.Atan2(water.X, water.Y) + astern, way[^1].Rad)));
                }

                guesses.Add(new InitialGuess([.. way, Goal(way[^1].Rad)]));
            }
        }

        return guesses;
    }

    public double DurationS(DockProblem dock) =>
        TimesS is null ? new DockPace(dock).SecondsFor(Along(dock.Boat)[^1]) : new DockPace(dock).Allowed(TimesS[^1]);

    /// <summary>How far the hull's ends travel, roughly, up to each pose.</summary>
    private double[] Along(Motorboat boat)
    {
        double[] along = new double[Way.Count];
        for (int n = 1; n < along.Length; n++)
            along[n] = along[n - 1] + 1e-6
                + double.Hypot((Way[n].At - Way[n - 1].At).Length, (Way[n].Rad - Way[n - 1].Rad) * boat.LengthM / 2);
        return along;
    }

    /// <summary>Writes the way as stages, smoothed, with the thrusts that would sail it.</summary>
    public void Lay(Transcription problem, StageMatrices path)
    {
        (int stages, Motorboat boat, int thrust) = (problem.Stages, problem.Dock.Boat, problem.Dynamics.States);
        double[] along = TimesS ?? Along(boat);
        double durationS = problem.Parameters[Dynamics.Duration], stepS = durationS / stages;
        double Speed(int end, int next, BoatMotion motion) =>
            Math.Clamp(motion.Velocity.Vector.Dot((Way[next].At - Way[end].At).Unit) * durationS / along[^1], 0, 2.5);
        (double first, double last) =
            (Speed(0, 1, problem.Dock.StartMotion), Speed(Way.Count - 2, Way.Count - 1, problem.Dock.GoalMotion));
        for (int stage = 0, n = 1; stage <= stages; stage++)
        {
            double time = Math.Pow((double)stage / stages, 1 / Haste);
            double reached = along[^1] * (TimesS is null ? Progress(time, first, last) : time);
            while (n < along.Length - 1 && along[n] < reached)
                n++;
            double share = (reached - along[n - 1]) / (along[n] - along[n - 1]);
            Vector place = Way[n - 1].At + ((Way[n].At - Way[n - 1].At) * share);
            (path[stage][0], path[stage][1], path[stage][2]) = (place.X, place.Y, double.Lerp(Way[n - 1].Rad, Way[n].Rad, share));
            if (problem.LastStateIsFree)
                path[stage][thrust - 1] = durationS;
        }

        for (int axis = 0; axis < 3; axis++)
        {
            for (int pass = 0; pass < (TimesS is null ? 8 : 2); pass++)
            {
                for (int stage = 1 + (pass % 2); stage < stages; stage += 2)
                    path[stage][axis] = (path[stage - 1][axis] + path[stage][axis] + path[stage + 1][axis]) / 3;
            }

            for (int stage = 1; stage < stages; stage++)
                path[stage][3 + axis] = (path[stage + 1][axis] - path[stage - 1][axis]) / (2 * stepS);
            (path[0][3 + axis], path[stages][3 + axis]) = (problem.Start[3 + axis], problem.Target[3 + axis]);
        }

        Span<double> middle = stackalloc double[Dynamics.Body], wanted = stackalloc double[3];
        for (int stage = 0; stage < stages; stage++)
        {
            double* z = path[stage], next = path[stage + 1];
            for (int n = 0; n < Dynamics.Body; n++)
                (middle[n], wanted[n % 3]) = ((z[n] + next[n]) / 2, (next[n] - z[n]) / stepS);
            (double ahead, double stern, double bow) = problem.Dynamics.ThrustsFor(
                boat, middle, wanted, problem.Dock.StartS + (stage * stepS), problem.Parameters[Dynamics.Strength]);
            (z[thrust], z[thrust + 1], z[thrust + 2]) = problem.Dynamics.Drive.Near(ahead, stern, bow);
        }
    }

    /// <summary>The share of the way at a share of the time: a cubic, whose first and last speeds are multiples of the mean.</summary>
    private static double Progress(double time, double first, double last) =>
        (time * time * (3 - (2 * time))) + (time * (1 - time) * ((first * (1 - time)) - (last * time)));
}
