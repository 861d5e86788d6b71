using Layline.Search;
using Layline.Search.Control;

namespace Layline.Docking.Planning;

/// <summary>
/// Solves guesses roughly, in a few long steps, to find which are worth solving well. The boat is lent a bow thruster, so that it can
/// follow any guess, and that is made dearer at each level until it is hardly used.
/// </summary>
internal sealed unsafe class CoarseSolver
{
    private const int Levels = 4, Iterations = 25;
    private const double FirstSoftness = 0.3, Hardening = 0.35, BowDearness = 10;

    private readonly DockProblem _dock;
    private readonly WorkerPool _pool;
    private readonly SearchBudget _budget;
    private readonly CancellationToken _cancellation;
    private readonly Dynamics _dynamics;
    private readonly InteriorPoint?[] _solvers;
    private readonly int _stages;

    /// <summary>A solver for guesses that take about some seconds.</summary>
    public CoarseSolver(DockProblem dock, double usualS, WorkerPool pool, SearchBudget budget, CancellationToken cancellation)
    {
        (_dock, _pool, _budget, _cancellation, _solvers) = (dock, pool, budget, cancellation, new InteriorPoint?[pool.Size]);
        var pace = new DockPace(dock);
        _stages = (int)Math.Clamp(Math.Round(usualS / (0.38 * pace.ResponseS)), 30, pace.IsFar ? 1500 : 120);
        _dynamics = new Dynamics(dock, isSketch: true, Math.Min(dock.Boat.StableSteps(usualS / _stages), FineSolver.MostSubsteps));
    }

    /// <summary>The sketches that come nearest to working and differ from each other, the best first.</summary>
    public List<SolverPath> Sketch(List<InitialGuess> guesses, double strength)
    {
        var attempts = new SolverPath?[guesses.Count];
        double leader = double.PositiveInfinity;

        // In heats, so that whether a guess is given up does not depend on the threads.
        const int Heat = 6;
        for (int first = 0; first < guesses.Count && !_budget.IsSpent; first += Heat)
        {
            _pool.Run(Math.Min(Heat, guesses.Count - first), (n, worker) =>
                attempts[first + n] = Sketch(guesses[first + n], strength, leader, worker));
            leader = attempts.Min(attempt => attempt is { IsPromising: true } ? attempt.Score : leader);
        }

        List<SolverPath> distinct = [];
        foreach (SolverPath attempt in attempts.OfType<SolverPath>().Where(one => double.IsFinite(one.Score)).OrderBy(one => one.Score))
        {
            if (!distinct.Exists(attempt.Resembles))
                distinct.Add(attempt);
        }

        return distinct;
    }

    /// <summary>Null if it fails, or falls far behind the leader.</summary>
    private SolverPath? Sketch(InitialGuess guess, double strength, double leader, int worker)
    {
        var problem = new Transcription(_dock, _dynamics, _stages, guess.Way[^1].Rad, guess.DurationS(_dock));
        InteriorPoint solver = _solvers[worker] ??= new InteriorPoint(problem);
        double softness = FirstSoftness;
        double bowWeight = _dock.Minimise == DockObjective.Time ? 1 : _dynamics.FullCost / (_dynamics.Share * _dynamics.Share);
        (problem.Parameters[Dynamics.Strength], problem.Parameters[Dynamics.BowWeight]) = (strength, bowWeight);
        guess.Lay(problem, solver.Path);
        new Span<double>(solver.Costates[0], (_stages + 1) * StageMatrices.Width).Clear();
        if (!solver.Begin(problem, softness, damping: 3))
            return null;
        for (int level = 0; level < Levels; level++, softness *= Hardening, bowWeight *= BowDearness)
        {
            problem.Parameters[Dynamics.BowWeight] = _dock.Boat.MaxBowThrustN > 0 && level > 0 ? 0 : bowWeight;
            int before = solver.Iterations;
            bool converged = solver.Solve(softness, 0.01 * softness, Iterations, _cancellation);
            _budget.Spend((long)(solver.Iterations - before) * _stages * _dynamics.Work);
            if (converged && solver.Estimate > (level == 0 ? 2 : 1.3) * leader)
                return null;
        }

        return new SolverPath(problem, solver);
    }
}
