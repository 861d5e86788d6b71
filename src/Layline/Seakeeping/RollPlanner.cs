using Layline.Seakeeping.Network;
using Layline.Seakeeping.Steering;
using Layline.Search;

namespace Layline.Seakeeping;

/// <summary>How a least-roll path is searched for.</summary>
internal enum RollMethod
{
    /// <summary>Beam searches that carry the roll, and a polish.</summary>
    Beam,

    /// <summary>Sampled Fictitious Play on the network of waypoints.</summary>
    Sfp,

    /// <summary>Dijkstra's search with a rolling horizon, on the same network.</summary>
    Dijkstra,
}

/// <summary>Plans the path with the least summed squared roll.</summary>
internal sealed record RollPlanner
{
    public const int MostIterations = 1000, MostHorizon = 4;

    private static readonly double[] TradeOffPercents = [1, 2, 5, 10, 15, 25, 50, 100];

    public RollMethod Method { get; init; }

    /// <summary>Of fictitious play.</summary>
    public int Iterations { get; init; } = 10;

    /// <summary>Of fictitious play.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>How many legs ahead Dijkstra's search looks.</summary>
    public int Horizon { get; init; } = 2;

    /// <summary>The plan does not depend on it.</summary>
    public int Threads { get; init => field = WorkerPool.CheckSize(value); } = Environment.ProcessorCount;

    /// <summary>Told the fraction of the work that is done, from 0 to 1.</summary>
    public IProgress<double>? Progress { get; init; }

    /// <summary>Except by Dijkstra's search, a yardstick, the summed squared roll is never above the direct path's.</summary>
    public Outcome<RollPlan> Plan(RollProblem problem, CancellationToken cancellation = default)
    {
        var exposure = new WaveExposure(problem);
        double stepS = exposure.StepS(), limitS = LimitS(problem);
        Notice[] warnings = [.. RollChecks.Warnings(problem)];
        if (RollChecks.WhyLate(problem) is { } reason)
            return new Outcome<RollPlan>(reason, warnings);
        RollChecks.CheckSize(problem, this, limitS, stepS);

        Bend[]? found = Search(problem with { Sea = exposure.FeltSea() }, limitS, stepS, cancellation);
        Progress?.Report(0.9);
        Transit direct = RollReplay.Sail(problem, problem.Direct, stepS, cancellation);
        Transit path = found is null ? direct : RollReplay.Sail(problem, found, stepS, cancellation);
        bool isSound = path.DurationS <= limitS + 1e-3 && (path.Track[^1].At - problem.Goal.Vector).Length <= problem.ArrivalM
            && (found ?? []).All(bend => Math.Abs(bend.Curvature) * problem.Ship.TurnRadiusM <= 1 + 1e-9);
        bool isKept = isSound && (Method == RollMethod.Dijkstra || path.SquaredRoll < direct.SquaredRoll);
        Progress?.Report(1);
        return new Outcome<RollPlan>(new RollPlan(problem, limitS, isKept ? path : direct, direct), warnings);
    }

    /// <summary>The best plan for each of a rising series of limits on extra time, as far as the problem's longest duration.</summary>
    public List<RollPlan> TradeOff(RollPlan plan, CancellationToken cancellation = default)
    {
        List<RollPlan> curve = [];
        foreach (RollProblem problem in Series(plan.Problem))
        {
            RollPlan next = LimitS(problem) == plan.LimitS ? plan : Plan(problem, cancellation).Plan!;
            curve.Add(curve.Count > 0 && curve[^1].Path.SquaredRoll < next.Path.SquaredRoll ? next with { Path = curve[^1].Path } : next);
        }

        return curve;
    }

    /// <summary>Refuses a trade-off whose longest plan would be refused.</summary>
    public void CheckTradeOff(RollProblem problem) =>
        RollChecks.CheckSize(problem, this, LimitS(Series(problem).Last()), new WaveExposure(problem).StepS());

    private IEnumerable<RollProblem> Series(RollProblem problem) =>
        TradeOffPercents.Select(percent => problem with { ExtraTimePercent = percent }).Append(problem).DistinctBy(LimitS).OrderBy(LimitS);

    /// <summary>The paper sets no limit on time, so its methods get twice the direct path's, which keeps their network finite.</summary>
    private double LimitS(RollProblem problem) => Math.Min(problem.MaxDurationS ?? double.PositiveInfinity,
        problem.DirectS * (1 + ((problem.ExtraTimePercent ?? (Method == RollMethod.Beam ? 15 : 100)) / 100)));

    private Bend[]? Search(RollProblem problem, double limitS, double stepS, CancellationToken cancellation)
    {
        if (Method == RollMethod.Beam)
        {
            using var pool = new WorkerPool(Threads, cancellation);
            return SteeringSearch.Find(problem, limitS, stepS, pool, cancellation);
        }

        var network = new WaypointNetwork(problem, limitS, stepS);
        if (Method == RollMethod.Dijkstra)
            return network.Spell(RollingHorizon.Find(network, Horizon, cancellation));
        NetworkPath<GridPose>? best =
            new FictitiousPlay { Seed = Seed, Threads = Threads }.Improve(network, cancellation).Take(Iterations).LastOrDefault();
        cancellation.ThrowIfCancellationRequested();
        return best!.Cost < network.Cost(problem.Departure, 0, problem.Direct) ? network.Spell(best) : null;
    }
}
