using Layline.Search;

namespace Layline.Docking.Planning;

/// <summary>The search for one docking: many guesses are sketched, and the best are finished.</summary>
internal sealed class DockSearch(DockProblem dock, WorkerPool pool, CancellationToken cancellation)
{
    private const int Finalists = 2;

    // The second finalist must be within this factor of the first.
    private const double Rivalry = 1.15;

    // The current is raised in steps that are a multiple of the least.
    private const double LeastStep = 0.05;

    private readonly Dictionary<int, Dynamics> _models = [];
    private readonly List<SolverPath> _failed = [];
    private readonly CoarseSolver _coarseSolver = new(dock, pool, cancellation);

    /// <summary>The best sketch so far, even if it led to nothing.</summary>
    public SolverPath? Nearest { get; private set; }

    /// <summary>The usual guesses, in a share of the current and wind.</summary>
    public ReplayedPath? Find(double strength = 1) =>
        Finish(_coarseSolver.Sketch(Guesses(spareLengths: 1.5, ways: 6), strength), strength, heats: 2);

    /// <summary>More ways over more water, each early and late.</summary>
    public ReplayedPath? FindWidely()
    {
        List<InitialGuess> guesses = [.. Guesses(spareLengths: 5, ways: 10)
            .SelectMany(guess => (InitialGuess[])[guess with { Haste = 1.6 }, guess with { Haste = 0.6 }])];
        return Finish(_coarseSolver.Sketch(guesses, 1), 1, heats: 2);
    }

    /// <summary>
    /// Chen and Perper's two phases, in steps: from a plan in still water, the plan in the strongest current that is reached.
    /// </summary>
    public ReplayedPath RaiseCurrent(ReplayedPath still)
    {
        var solver = new FineSolver(dock, still.Attempt.Problem.Dynamics, cancellation);
        ReplayedPath best = still;
        for (int reached = 0, step = 8, last = (int)Math.Round(1 / LeastStep); step > 0 && reached < last;)
        {
            step = Math.Min(step, last - reached);
            if (solver.Finish(best.Attempt, FineSolver.Cold, (double)(reached + step) / last) is { } docked)
                (best, reached) = (docked, reached + step);
            else
                step /= 2;
        }

        return best;
    }

    private List<InitialGuess> Guesses(double spareLengths, int ways)
    {
        List<InitialGuess> open = InitialGuess.InOpenWater(dock, _coarseSolver.UsualS);
        if (dock.Obstacles.Any(obstacle => obstacle.Moves))
            open.AddRange([.. open[2..4].SelectMany(guess => (InitialGuess[])[guess with { Haste = 2 }, guess with { Haste = 0.5 }])]);
        return dock.Obstacles.Any(obstacle => !obstacle.Moves)
            ? [.. new PoseLattice(dock, spareLengths).Ways(ways, pool).Select(way => new InitialGuess(way)), .. open]
            : open;
    }

    private ReplayedPath? Finish(List<SolverPath> sketches, double strength, int heats)
    {
        Nearest ??= sketches.FirstOrDefault();
        sketches.RemoveAll(sketch => !sketch.IsPromising || _failed.Exists(sketch.Resembles));
        for (int heat = 0; heat < heats && sketches.Count > 0; heat++)
        {
            SolverPath[] rivals = [.. sketches.Take(Finalists).Where(sketch => heat > 0 || sketch.Score <= Rivalry * sketches[0].Score)];
            sketches.RemoveRange(0, rivals.Length);
            FineSolver[] solvers = Array.ConvertAll(rivals, sketch => new FineSolver(dock, ModelFor(sketch.DurationS), cancellation));
            var solved = new SolverPath?[rivals.Length];
            pool.Run(rivals.Length, (n, _) => solved[n] = solvers[n].Solve(rivals[n], FineSolver.Cold, strength));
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
