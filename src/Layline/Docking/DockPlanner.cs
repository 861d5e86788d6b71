using Layline.Docking.Planning;
using Layline.Docking.Replay;
using Layline.Geometry;
using Layline.Search;

namespace Layline.Docking;

/// <summary>Plans the thrust and steering that bring a motorboat to rest in a berth.</summary>
public sealed class DockPlanner
{
    // A re-plan's iterations at each level, and how far off its plan a boat must be to be given more.
    private const int QuickIterations = 16;
    private const double SurpriseLengths = 0.02;

    /// <summary>How many threads one plan may use: all cores by default. The plan does not depend on it.</summary>
    public int Threads { get; init => field = WorkerPool.CheckSize(value); } = Environment.ProcessorCount;

    /// <summary>Told the fraction of the work that is done, from 0 to 1.</summary>
    public IProgress<double>? Progress { get; init; }

    /// <summary>Whether it looks for the reason when there is no plan, which takes many more searches.</summary>
    internal bool Explains { get; init; } = true;

    /// <summary>Returns the plan, or which constraint is to blame and what would do instead.</summary>
    /// <exception cref="InputException">The start or the goal is in an obstacle or its margin, or the steps are far too long.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public Outcome<DockPlan> Plan(DockProblem dock, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(dock);
        var pace = new DockPace(dock);
        dock = pace.IsFar || dock.CruiseMs > 0 ? dock with { Steps = dock.Steps, CruiseMs = pace.IsFar ? pace.CruiseMs : 0 } : dock;
        DockChecks.Check(dock);
        if (DockChecks.OutOfReach(dock) is { } reason)
            return new Outcome<DockPlan>(reason, []);
        using var pool = new WorkerPool(Threads, cancellation);
        var budget = new SearchBudget();
        var search = new DockSearch(dock, pool, budget, cancellation);
        if (search.Find() is { } found)
            return Deliver(found);
        Progress?.Report(0.2);
        ReplayedPath? weaker =
            (dock.HasCurrent || dock.Wind is not null) && search.Find(0) is { } still ? search.RaiseCurrent(still) : null;
        Progress?.Report(0.4);
        if ((weaker is { Replay.Dock.Strength: 1 } ? weaker : search.FindWidely()) is { } late)
            return Deliver(late);
        Progress?.Report(0.7);
        if (!Explains)
            return new Outcome<DockPlan>(new Notice(Codes.CannotDock, "no plan was found."), []);
        return new Outcome<DockPlan>(new FailureDiagnosis(dock, pool, budget, cancellation).Assign(weaker, search.Nearest), []);
    }

    /// <summary>
    /// Plans the rest of a docking from where the boat now is, starting from the plan in hand: a step of model-predictive control. It
    /// keeps the time of arrival, unless that was free, and makes no wider search. If the boat can no longer stop on the goal or keep
    /// its margin or speed limit, the plan does its best and a warning says by how much it falls short. There is no plan only if the
    /// hull would hit something, or end over a quarter of a length away.
    /// </summary>
    /// <param name="plan">The plan in hand, which may itself be a re-plan.</param>
    /// <param name="seconds">The time now, on the clock of its track.</param>
    /// <param name="pose">Where the boat is.</param>
    /// <param name="motion">How it is moving.</param>
    /// <param name="obstacles">The obstacles, if they have changed. Each is given where it would have been at time zero.</param>
    /// <param name="cancellation">Stops it.</param>
    public Outcome<DockPlan> Replan(DockPlan plan, double seconds, Pose pose, BoatMotion motion, IReadOnlyList<Obstacle>? obstacles = null,
        CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(plan);
        DockProblem old = plan.Problem;
        Require.Between(seconds, old.StartS, Math.BitDecrement(plan.Track[^1].TimeS), "seconds");
        double share = (seconds - old.StartS) / plan.DurationS;
        int done = Math.Min((int)Math.Round(share * old.Steps), old.Steps - 1), begun = (int)Math.Ceiling((share * old.Steps) - 1e-6);

        // The heading is unwrapped to lie beside the old plan's.
        double plannedDeg = plan.Replay.Bodies[done].Rad / Earth.RadiansPerDeg;
        DockProblem dock = old with
        {
            Start = pose with { HeadingDeg = plannedDeg + Earth.Signed(Require.Angle(pose.HeadingDeg, "headingDeg") - plannedDeg) },
            StartMotion = motion,
            StartThrust = begun > 0 ? plan.Controls[begun - 1] : old.StartThrust,
            StartS = seconds,
            Steps = old.Steps - done,
            DurationS = old.DurationS is { } allowed ? Math.Max(old.StartS + allowed - seconds, 0.01) : null,
            Obstacles = obstacles ?? old.Obstacles,
        };
        var solver = new FineSolver(dock, plan.Attempt.Problem.Dynamics, cancellation);
        ReplayedPath? docked = solver.Mend(plan.Attempt, share, FineSolver.Warm, QuickIterations);

        // After a surprise, a good plan is worth more than a quick one.
        bool isSurprised = !dock.Obstacles.SequenceEqual(old.Obstacles)
            || (pose.At.Vector - plan.Replay.At(seconds)).Length > SurpriseLengths * old.Boat.LengthM;
        if (isSurprised && docked is not { Replay.Passes: true }
            && solver.Mend(plan.Attempt, share, 10 * FineSolver.Cold, 4 * QuickIterations) is { Replay.ComesNear: true } rival
            && (rival.Replay.Passes || docked is not { Replay.ComesNear: true }))
        {
            docked = rival;
        }

        return docked is { Replay.ComesNear: true } ? Deliver(docked) : new Outcome<DockPlan>(new Notice(Codes.CannotDock,
            "from here no way was found that keeps off the obstacles and ends near the goal in the time that is left. "
            + (dock.Obstacles.SequenceEqual(old.Obstacles) ? "Follow the old plan's feedback law, or plan afresh."
                : "The old plan was made for other obstacles, so stop or stand off, and plan afresh.")), []);
    }

    /// <summary>
    /// Widens a plan's margin by its tube, wherever the berth has room, and more and more firmly, until no run of a trial comes within
    /// the margin that was asked for. It returns the plan whose runs kept furthest off, with a warning if some still touch.
    /// </summary>
    public Outcome<DockPlan> FitMargin(DockPlan plan, DockTrial trial, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(plan);
        ArgumentNullException.ThrowIfNull(trial);
        using var pool = new WorkerPool(Threads, cancellation);
        (DockProblem dock, TrialResult result) = (plan.Problem, trial.Run(plan, pool));
        double tubeM = Math.Max(result.TubeM, DockReplay.SlackM);
        foreach ((double beams, double weight) in ((double, double)[])[(0.5, 3), (0.5, 30), (0.5, 300), (1, 300)])
        {
            if (result.WorstClearanceM >= dock.MarginM)
                break;
            DockProblem wider = dock with { WishM = Math.Min(tubeM, beams * dock.Boat.BeamM), WishWeight = weight };
            var solver = new FineSolver(wider, plan.Attempt.Problem.Dynamics, cancellation);
            var search = new DockSearch(wider, pool, new SearchBudget(), cancellation);
            if ((search.Find() ?? solver.Finish(plan.Attempt, FineSolver.Cold)) is not { } docked)
                continue;
            var rival = new DockPlan(docked);
            TrialResult next = trial.Run(rival, pool);
            if ((next.Touched, -next.WorstClearanceM).CompareTo((result.Touched, -result.WorstClearanceM)) < 0)
                (plan, result) = (rival, next);
        }

        return new Outcome<DockPlan>(plan, [.. DockChecks.About(plan), .. DockChecks.About(result, wasFitted: true)]);
    }

    private Outcome<DockPlan> Deliver(ReplayedPath docked)
    {
        var plan = new DockPlan(docked);
        Progress?.Report(1);
        return new Outcome<DockPlan>(plan, DockChecks.About(plan));
    }
}
