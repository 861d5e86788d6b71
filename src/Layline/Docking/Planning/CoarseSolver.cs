using Layline.Search;
using Layline.Search.Control;
using Layline.Vessels;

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
    private readonly CancellationToken _cancellation;
    private readonly Dynamics _dynamics;
    private readonly InteriorPoint?[] _solvers;
    private readonly int _stages;

    public CoarseSolver(DockProblem dock, WorkerPool pool, CancellationToken cancellation)
    {
        (_dock, _pool, _cancellation, _solvers) = (dock, pool, cancellation, new InteriorPoint?[pool.Size]);
        _stages = (int)Math.Clamp(Math.Round(UsualS / (0.38 * dock.Boat.ResponseS)), 30, 120);
        _dynamics = new Dynamics(dock, isSketch: true, Math.Min(dock.Boat.StableSteps(UsualS / _stages), FineSolver.MostSubsteps));
    }

    /// <summary>The duration, or a guess at it for the straight line.</summary>
    public double UsualS => DurationFor((_dock.Goal.At.Vector - _dock.Start.At.Vector).Length + _dock.Boat.LengthM);

    /// <summary>The sketches that come nearest to working and differ from each other, the best first.</summary>
    public List<SolverPath> Sketch(List<InitialGuess> guesses, double strength)
    {
        var attempts = new SolverPath?[guesses.Count];
        double leader = double.PositiveInfinity;

        // In heats, so that whether a guess is given up does not depend on the threads.
        const int Heat = 6;
        for (int first = 0; first < guesses.Count; first += Heat)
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

    private double DurationFor(double metres)
    {
        Motorboat boat = _dock.Boat;
        double topMs = Math.Sqrt(boat.MaxThrustN / (500 * Math.Max(boat.FrontDrag, 0.01) * boat.BeamM * boat.DraughtM));
        double seconds = (boat.ResponseS * (2 + (2 * Math.Sqrt(metres / boat.LengthM)))) + (metres / topMs);
        seconds = Math.Max(seconds * (_dock.Minimise == DockObjective.Time ? 1.4 : 2.2), 1.3 * metres / _dock.MaxSpeedMs ?? 0);
        return !_dock.DurationIsFree ? _dock.DurationS!.Value : Math.Min(seconds, 0.95 * (_dock.DurationS ?? DockProblem.MaxDurationS));
    }

    /// <summary>Null if it fails, or falls far behind the leader.</summary>
    private SolverPath? Sketch(InitialGuess guess, double strength, double leader, int worker)
    {
        var problem = new Transcription(_dock, _dynamics, _stages, guess.Way[^1].Rad, DurationFor(guess.Along(_dock.Boat)[^1]));
        InteriorPoint solver = _solvers[worker] ??= new InteriorPoint(problem);
        (double softness, double bowWeight) = (FirstSoftness, _dock.Minimise == DockObjective.Time ? 1 : _dynamics.FullCost);
        (problem.Parameters[Dynamics.Strength], problem.Parameters[Dynamics.BowWeight]) = (strength, bowWeight);
        guess.Lay(problem, solver.Path);
        new Span<double>(solver.Costates[0], (_stages + 1) * StageMatrices.Width).Clear();
        if (!solver.Begin(problem, softness, damping: 3))
            return null;
        for (int level = 0; level < Levels; level++, softness *= Hardening, bowWeight *= BowDearness)
        {
            problem.Parameters[Dynamics.BowWeight] = _dock.Boat.MaxBowThrustN > 0 && level > 0 ? 0 : bowWeight;
            if (solver.Solve(softness, 0.01 * softness, Iterations, _cancellation) && solver.Estimate > (level == 0 ? 2 : 1.3) * leader)
                return null;
        }

        return new SolverPath(problem, solver);
    }
}
