using Layline.Docking.Replay;
using Layline.Search.Control;

namespace Layline.Docking.Planning;

/// <summary>Solves a docking in its own steps from a nearby path, until its controls pass replay. It serves one thread.</summary>
/// <param name="dock">The problem.</param>
/// <param name="dynamics">Its model, for a step that is near enough the path's.</param>
/// <param name="cancellation">Looked at in every iteration.</param>
internal sealed unsafe class FineSolver(DockProblem dock, Dynamics dynamics, CancellationToken cancellation)
{
    /// <summary>The most steps of Runge-Kutta in one step of the controls. Tracing takes time in proportion.</summary>
    public const int MostSubsteps = 12;

    /// <summary>How soft to begin from a sketch, and from a finished path to a problem that is nearly the same.</summary>
    public const double Cold = 0.01, Warm = 1e-3;

    private const double Hard = 5e-5, Hardest = 2e-7, Hardening = 0.17, Met = 2e-4, DeepBeams = 0.04;
    private const int Iterations = 60, MostRounds = 6;

    private InteriorPoint? _solver;
    private double _softness;

    /// <summary>What the last solve took, in the units of <see cref="Dynamics.Work"/>.</summary>
    public long Work => (long)(_solver?.Iterations ?? 0) * dock.Steps * dynamics.Work;

    private double Tolerance => Math.Min((0.01 * _softness) + (dock.CruiseMs > 0 ? 3e-5 : 1e-6), _softness);

    public static Dynamics DynamicsFor(DockProblem dock, double durationS) =>
        new(dock, isSketch: false, Math.Min(dock.Boat.StableSteps(durationS / dock.Steps), MostSubsteps));

    /// <summary>Solves and settles.</summary>
    public ReplayedPath? Finish(SolverPath near, double softness) => Solve(near, softness) is { } solved ? Settle(solved) : null;

    /// <summary>The solved path, or null if the goal or a limit is out of reach from there.</summary>
    public SolverPath? Solve(SolverPath near, double softness, double strength = 1)
    {
        Transcription problem = Lay(near, fromShare: 0, mayMiss: false);
        problem.Parameters[Dynamics.Strength] = strength;
        return Harden(problem, softness) ? new SolverPath(problem, _solver!) : null;
    }

    /// <summary>
    /// The best that a number of iterations at each level make of the rest of a path, from a share of its duration on. The goal is only
    /// wished for, so there is an answer to the last step. Its replay keeps the boat's limits, but need not pass.
    /// </summary>
    public ReplayedPath? Mend(SolverPath near, double fromShare, double softness, int iterations)
    {
        (Transcription problem, InteriorPoint solver) = (Lay(near, fromShare, mayMiss: true), _solver!);
        if (!solver.Begin(problem, softness, damping: 30 * softness))
            return null;
        for (_softness = softness; ; _softness *= Hardening)
        {
            solver.Solve(_softness, Tolerance, iterations, cancellation);
            if (_softness < Warm)
                break;
        }

        // A cut between stages is worth a pad, but not one at a stage, which the boat is already too near to avoid.
        DockReplay replay = Replay(dock, problem, solver);
        if (solver.Breach < Met && Pad(problem, replay))
        {
            solver.Solve(_softness, Tolerance, iterations / 2, cancellation);
            replay = Replay(dock, problem, solver);
        }

        return new ReplayedPath(new SolverPath(problem, solver), replay);
    }

    /// <summary>
    /// Corrects the path that was just solved for the error of its steps, and for any cut between them, and replays it. The boat is
    /// unstable going ahead, so without that a small error could grow to metres.
    /// </summary>
    public ReplayedPath? Settle(SolverPath solved)
    {
        (Transcription problem, InteriorPoint solver) = (solved.Problem, _solver!);
        DockProblem sailed = dock with { Strength = problem.Parameters[Dynamics.Strength] };
        ReplayedPath? passed = null;
        for (int round = 0; round < MostRounds; round++)
        {
            if (problem.Substeps == dynamics.Substeps)
            {
                problem.Substeps = DockReplay.Parts * dock.Boat.StableSteps(problem.DurationS(solver.Path[0]) / dock.Steps);
                if (!solver.Begin(problem, _softness, damping: 1e-3))
                    break;
                if (Math.Max(solver.Miss, solver.Breach) > Met)
                    solver.Solve(_softness, Tolerance, Iterations / 4, cancellation);
            }
            else
            {
                solver.Solve(_softness, Tolerance, Iterations / 4, cancellation);
            }

            DockReplay replay = Replay(sailed, problem, solver);
            passed = replay.Passes ? new ReplayedPath(new SolverPath(problem, solver), replay) : passed;
            if (!Pad(problem, replay) && passed is not null)
                break;

            // The hardest level cannot move a path far.
            if (dock.MarginM - replay.ClearancesM.Min() > DeepBeams * dock.Boat.BeamM)
            {
                problem.Substeps = dynamics.Substeps;
                if (!Harden(problem, Cold))
                    break;
            }
        }

        return passed;
    }

    /// <summary>Makes the problem, and writes a path from a share of its duration on as the solver's guess.</summary>
    private Transcription Lay(SolverPath near, double fromShare, bool mayMiss)
    {
        double durationS = dock.DurationIsFree ? near.DurationS * (1 - fromShare) : dock.DurationS!.Value;
        var problem = new Transcription(dock, dynamics, dock.Steps, near.GoalRad, durationS, mayMiss);
        for (int stage = 0; stage < problem.Stages && !near.Problem.Dynamics.IsSketch; stage++)
        {
            int old = (int)(near.Problem.Stages * double.Lerp(fromShare, 1, (stage + 0.5) / problem.Stages));
            (problem.PadsM[stage], problem.PadsMs[stage]) = (near.Problem.PadsM[old], near.Problem.PadsMs[old]);
        }

        near.Lay(problem, _solver ??= new InteriorPoint(problem), fromShare);
        return problem;
    }

    /// <summary>Solves from the solver's path, level by level. Returns whether the goal and the limits are met.</summary>
    private bool Harden(Transcription problem, double softness)
    {
        InteriorPoint solver = _solver!;
        if (!solver.Begin(problem, softness, damping: 30 * softness))
            return false;
        for (int round = 0; round < MostRounds + 4; round++, softness = Math.Max(Hardest, softness * Hardening))
        {
            (double missed, double breached, _softness) = (solver.Miss, solver.Breach, softness);
            solver.Solve(softness, Tolerance, Iterations, cancellation);
            if (softness <= Hard && Math.Max(solver.Miss, solver.Breach) < Met)
                return true;
            bool isStuck = solver.Miss > Math.Max(round > 3 ? 0.003 : 0.05, 0.8 * missed) || solver.Breach > Math.Max(0.1, 0.9 * breached);
            if (round > 0 && isStuck)
                break;
        }

        return false;
    }

    /// <summary>
    /// Replays the solver's path under its feedback law. The two models differ only by rounding, but on a long run even that would grow
    /// without end.
    /// </summary>
    private static DockReplay Replay(DockProblem sailed, Transcription problem, InteriorPoint solver)
    {
        (Dynamics dynamics, double[] change) = (problem.Dynamics, new double[StageMatrices.Width]);
        (Thrust held, double durationS) = (sailed.StartThrust, problem.DurationS(solver.Path[0]));
        Thrust Helm(int stage, BoatState body)
        {
            double* z = solver.Path[stage];
            Span<double> controls = stackalloc double[3];
            for (int n = 0; n < Dynamics.Body; n++)
                change[n] = body[n] - z[n];
            for (int n = 0; n < 2 && dynamics.HasRates; n++)
                change[Dynamics.Body + n] = change[dynamics.States + n];
            fixed (double* changes = change)
            {
                for (int n = dynamics.States; n < dynamics.States + dynamics.Model.Controls; n++)
                {
                    change[n] = -StageMatrices.Dot(solver.Law[stage] + (n * StageMatrices.Width), changes, n);
                    controls[n - dynamics.States] = z[n] + change[n];
                }
            }

            Thrust wanted = dynamics.Drive.ThrustOf(controls[0], controls[1], controls[2]);
            return held = wanted.Within(sailed.Boat, held, durationS / problem.Stages);
        }

        return new DockReplay(sailed, new Thrust[problem.Stages], durationS, helm: Helm);
    }

    /// <summary>Pads the stages round each step in which the boat cuts the margin or speeds. Returns whether there was one.</summary>
    private bool Pad(Transcription problem, DockReplay replay)
    {
        double wanted = Math.Min(dock.MarginM, Math.Min(replay.Bodies[0].Clearance(dock, dock.StartS).Metres,
            replay.Bodies[^1].Clearance(dock, replay.TimeOf(dock.Steps)).Metres) - (DockReplay.SlackM / 2));
        return Pad(problem.PadsM, step => Math.Min(wanted - replay.ClearancesM[step], dock.Boat.BeamM / 5))
            | Pad(problem.PadsMs, step => replay.ExcessesMs[step]);
    }

    private static bool Pad(double[] pads, Func<int, double> cutIn)
    {
        (double[] before, bool any) = ([.. pads], false);
        for (int step = 0; step < pads.Length; step++)
        {
            double cut = cutIn(step);
            for (int near = Math.Max(step - 1, 1); cut > 0 && near <= Math.Min(step + 2, pads.Length - 1); near++, any = true)
                pads[near] = Math.Max(pads[near], before[near] + (1.3 * cut) + DockReplay.SlackM);
        }

        return any;
    }
}

/// <summary>A path, and the replay that it passed.</summary>
internal sealed record ReplayedPath(SolverPath Attempt, DockReplay Replay);
