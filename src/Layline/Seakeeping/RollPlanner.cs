using Layline.Seakeeping.Network;
using Layline.Seakeeping.Steering;
using Layline.Search;

namespace Layline.Seakeeping;

/// <summary>How a least-roll path is searched for.</summary>
internal enum RollMethod
{
    /// <summary>Beam searches that carry the roll, and a polish.</summary>
    Beam,

    /// <summary>Sampled Fictitious Play with a rolling horizon, on the network of waypoints.</summary>
    Sfp,

    /// <summary>Dijkstra's search with a rolling horizon, on the same network.</summary>
    Dijkstra,
}

/// <summary>Plans the path with the least expected sum of squared roll.</summary>
internal sealed record RollPlanner
{
    public const int MostIterations = 1000, MostHorizon = 4;

    /// <summary>How many legs ahead fictitious play looks. With more, it samples too few of the paths, and does no better.</summary>
    public const int PlayedLegs = 3;

    /// <summary>
    /// The caps that are tried when the best path breaks the limit, as shares of its peak. They do not depend on the limit, so any limit
    /// above the lowest peak that a refusal names gets a plan.
    /// </summary>
    private static readonly double[] CapShares = [0.94, 0.88, 0.81, 0.73, 0.63, 0.5, 0.3];

    private static readonly double[] TradeOffPercents = [1, 2, 5, 10, 15, 25, 50, 100];

    public RollMethod Method { get; init; }

    /// <summary>Of fictitious play, at each waypoint.</summary>
    public int Iterations { get; init; } = 10;

    /// <summary>Of fictitious play.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>How many legs ahead Dijkstra's search looks.</summary>
    public int Horizon { get; init; } = 2;

    /// <summary>The plan does not depend on it.</summary>
    public int Threads { get; init => field = WorkerPool.CheckSize(value); } = Environment.ProcessorCount;

    /// <summary>Told the fraction of the work that is done, from 0 to 1.</summary>
    public IProgress<double>? Progress { get; init; }

    /// <summary>
    /// The plan rolls no more than the direct path, unless that breaks the limit on roll. Dijkstra's search is a yardstick, whose path is
    /// the plan however it rolls, if the problem has neither a phase error nor a limit.
    /// </summary>
    public Outcome<RollPlan> Plan(RollProblem problem, CancellationToken cancellation = default)
    {
        if (problem.ArePhasesUnknown)
            problem = problem with { Sea = problem.Sea.WithoutPhases() };
        var exposure = new WaveExposure(problem);
        double stepS = exposure.StepS(), limitS = LimitS(problem);
        Notice[] warnings = [.. RollChecks.Warnings(problem)];
        if (RollChecks.WhyLate(problem) is { } reason)
            return new Outcome<RollPlan>(reason, warnings);
        RollChecks.CheckSize(problem, this, limitS, stepS);

        RollProblem felt = problem with { Sea = exposure.FeltSea() };
        using var pool = new WorkerPool(Method == RollMethod.Dijkstra ? 1 : Threads, cancellation);
        Transit direct = RollReplay.Sail(problem, problem.Direct, stepS, cancellation);
        Transit Try(double capDeg)
        {
            Bend[]? found = Search(new RollStepper(felt, stepS, capDeg), limitS, pool, cancellation);
            return found is not null && RollReplay.Sail(problem, found, stepS, cancellation) is var sailed
                && IsSound(problem, limitS, found, sailed) ? sailed : direct;
        }

        List<Transit> paths = [direct, Try(double.PositiveInfinity)];
        Progress?.Report(0.9);
        bool isYardstick = Method == RollMethod.Dijkstra && problem is { PhaseErrorDeg: null, MaxRollDeg: null };
        Transit? best = isYardstick ? paths[1] : paths.MinBy(path => path.SquaredRoll)!;
        if (problem.MaxRollDeg is { } most && best.MaxRollDeg > most)
        {
            (double peak, double level) = (best.MaxRollDeg, RollCost.Level(best.Worst.RollDeg, best.Worst.SpreadDeg));
            foreach (double share in CapShares.OrderBy(share => share * peak > most))
            {
                paths.Add(Try(share * level));
                if (paths[^1].MaxRollDeg <= most && paths[^1] != direct)
                    break;
            }

            best = paths.Where(path => path.MaxRollDeg <= most).MinBy(path => path.SquaredRoll);
        }

        Progress?.Report(1);
        return best is null ? new Outcome<RollPlan>(RollChecks.WhyRolling(problem, paths.MinBy(path => path.MaxRollDeg)!, direct), warnings)
            : new Outcome<RollPlan>(new RollPlan(problem, limitS, best, direct), warnings);
    }

    /// <summary>
    /// The best plan for each of a rising series of limits on extra time, as far as the problem's longest duration. The series begins
    /// where the limit on roll can be kept.
    /// </summary>
    public List<RollPlan> TradeOff(RollPlan plan, CancellationToken cancellation = default)
    {
        List<RollPlan> curve = [];
        foreach (RollProblem problem in Series(plan.Problem))
        {
            RollPlan? next = LimitS(problem) == plan.LimitS ? plan : Plan(problem, cancellation).Plan;
            if (curve is [.., var last] && !(next?.Path.SquaredRoll <= last.Path.SquaredRoll))
                next = last with { Problem = problem, LimitS = LimitS(problem) };
            if (next is not null)
                curve.Add(next);
        }

        return curve;
    }

    /// <summary>Refuses a trade-off whose longest plan would be refused.</summary>
    public void CheckTradeOff(RollProblem problem) =>
        RollChecks.CheckSize(problem, this, LimitS(Series(problem).Last()), new WaveExposure(problem).StepS());

    private static bool IsSound(RollProblem problem, double limitS, Bend[] path, Transit sailed) =>
        sailed.DurationS <= limitS + 1e-3 && (sailed.Track[^1].At - problem.Goal.Vector).Length <= problem.ArrivalM
        && path.All(bend => Math.Abs(bend.Curvature) * problem.Ship.TurnRadiusM <= 1 + 1e-9);

    private IEnumerable<RollProblem> Series(RollProblem problem) =>
        TradeOffPercents.Select(percent => problem with { ExtraTimePercent = percent }).Append(problem).DistinctBy(LimitS).OrderBy(LimitS);

    /// <summary>The paper sets no limit on time, so its methods get twice the direct path's, which keeps their network finite.</summary>
    private double LimitS(RollProblem problem) => Math.Min(problem.MaxDurationS ?? double.PositiveInfinity,
        problem.DirectS * (1 + ((problem.ExtraTimePercent ?? (Method == RollMethod.Beam ? 15 : 100)) / 100)));

    private Bend[]? Search(RollStepper stepper, double limitS, WorkerPool pool, CancellationToken cancellation)
    {
        if (Method == RollMethod.Beam)
            return SteeringSearch.Find(stepper, limitS, pool, cancellation);
        var network = new WaypointNetwork(stepper, limitS);
        return network.Spell(Method == RollMethod.Dijkstra ? RollingHorizon.Find(network, Horizon, cancellation)
            : new RollingPlay<RollNode>(network, network.Rest, PlayedLegs).Find(Iterations, Seed, pool, cancellation));
    }
}
