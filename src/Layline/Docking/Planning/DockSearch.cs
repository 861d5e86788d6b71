using Layline.Search;

namespace Layline.Docking.Planning;

/// <summary>The search for one docking: many guesses are sketched, and the best are finished.</summary>
internal sealed class DockSearch(DockProblem dock, WorkerPool pool, SearchBudget budget, CancellationToken cancellation)
{
    private const int Finalists = 2, Heats = 2;

    // The second finalist must be within this factor of the first.
    private const double Rivalry = 1.15;

    // The current is raised in steps that are a multiple of the least.
    private const double LeastStep = 0.05;

    private readonly Dictionary<int, Dynamics> _models = [];
    private readonly List<SolverPath> _failed = [];
    private CoarseSolver? _coarseSolver;
    private LongRun? _longRun;

    /// <summary>The best sketch so far, even if it led to nothing.</summary>
    public SolverPath? Nearest { get; private set; }

    private LongRun LongRun => _longRun ??= new LongRun(dock, pool, budget, cancellation);

    /// <summary>The usual guesses, in a share of the current and wind.</summary>
    public ReplayedPath? Find(double strength = 1) => budget.IsSpent ? null
        : new DockPace(dock).IsFar ? Finish(LongRun.Guesses(0, 1, strength), strength) ?? Finish(LongRun.Guesses(1, 2, strength), strength)
        : Finish(InitialGuess.Nearby(dock, spareLengths: 1.5, ways: 6, pool), strength);

    /// <summary>More ways over more water, each early and late.</summary>
    public ReplayedPath? FindWidely()
    {
        ReplayedPath? EarlyAndLate(List<InitialGuess> guesses, double early, double late) =>
            Finish([.. guesses.SelectMany(guess => (InitialGuess[])[guess with { Haste = early }, guess with { Haste = late }])], 1);
        return budget.IsSpent ? null
            : new DockPace(dock).IsFar ? EarlyAndLate(LongRun.Guesses(0, 2, 1), 1.15, 0.85)
            : EarlyAndLate(InitialGuess.Nearby(dock, spareLengths: 5, ways: 10, pool), 1.6, 0.6);
    }

    /// <summary>
    /// Chen and Perper's two phases, in steps: from a plan in still water, the plan in the strongest current that is reached.
    /// </summary>
    public ReplayedPath RaiseCurrent(ReplayedPath still)
    {
        var solver = new FineSolver(dock, still.Attempt.Problem.Dynamics, cancellation);
        ReplayedPath best = still;
        for (int reached = 0, step = 8, last = (int)Math.Round(1 / LeastStep); step > 0 && reached < last && !budget.IsSpent;)
        {
            step = Math.Min(step, last - reached);
            SolverPath? solved = solver.Solve(best.Attempt, FineSolver.Cold, (double)(reached + step) / last);
            budget.Spend(solver.Work);
            if (solved is not null && solver.Settle(solved) is { } docked)
                (best, reached) = (docked, reached + step);
            else
                step /= 2;
        }

        return best;
    }

    private ReplayedPath? Finish(List<InitialGuess> guesses, double strength)
    {
        if (guesses.Count == 0)
            return null;
        var pace = new DockPace(dock);
        _coarseSolver ??= new CoarseSolver(dock, pace.IsFar ? guesses[0].DurationS(dock) : pace.UsualS, pool, budget, cancellation);
        List<SolverPath> sketches = _coarseSolver.Sketch(guesses, strength);
        Nearest ??= sketches.FirstOrDefault();
        sketches.RemoveAll(sketch => !sketch.IsPromising || _failed.Exists(sketch.Resembles));
        for (int heat = 0; heat < Heats && sketches.Count > 0 && !budget.IsSpent; heat++)
        {
            SolverPath[] rivals = [.. sketches.Take(Finalists).Where(sketch => heat > 0 || sketch.Score <= Rivalry * sketches[0].Score)];
            sketches.RemoveRange(0, rivals.Length);
            FineSolver[] solvers = Array.ConvertAll(rivals, sketch => new FineSolver(dock, ModelFor(sketch.DurationS), cancellation));
            var solved = new SolverPath?[rivals.Length];
            pool.Run(rivals.Length, (n, _) => solved[n] = solvers[n].Solve(rivals[n], FineSolver.Cold, strength));
            budget.Spend(solvers.Sum(solver => solver.Work));
            foreach (int n in Enumerable.Range(0, rivals.Length).Where(n => solved[n] is not null).OrderBy(n => solved[n]!.Estimate))
            {
                if (solvers[n].Settle(solved[n]!) is { } docked)
                    return docked;
            }

            _failed.AddRange(rivals);
        }

        return null;
    }

    private Dynamics ModelFor(double durationS)
    {
        int substeps = dock.Boat.StableSteps(durationS / dock.Steps);
        return _models.TryGetValue(substeps, out Dynamics? model) ? model : _models[substeps] = FineSolver.DynamicsFor(dock, durationS);
    }
}
