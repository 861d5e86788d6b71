using Layline.Docking;
using Layline.Formats.Scenarios;
using Layline.Numerics;
using Layline.Search;

namespace Layline.Formats.Requests;

/// <summary>The thrust and steering that bring a motorboat to rest in a berth, and a trial of them in noise.</summary>
internal sealed class DockJob : ScenarioJob<DockReport>
{
    private readonly SettingValues _values;
    private readonly DockScenario _scenario;

    /// <summary>The obstacles that a boat last reported. They are still there after a re-plan that found no way round them.</summary>
    private Obstacle[]? _reported;

    public DockJob(InputFile scenario, SettingValues values, Job job)
    {
        HotCode.CompileInBackground("Layline.Search.Control", "Layline.Docking.Planning", "Layline.Docking.Replay", "Layline.Docking");
        (_values = values).Check();
        if (values.Has(DockSettings.Seed) && !Tries)
            throw new InputException(Codes.Usage, "`seed` is only for a trial. Add `trial` or `fitMargin`, or leave it out.");
        _scenario = DockScenario.Read(scenario, values, job);
    }

    public override ScenarioWorld World => _scenario.World;

    public override (double? LengthM, double? BeamM) Hull => (_scenario.Dock.Boat.LengthM, _scenario.Dock.Boat.BeamM);

    private bool Fits => _values[DockSettings.FitMargin];

    private bool Tries => Fits || _values[DockSettings.Trial];

    public override Outcome<DockReport> Run(Job job)
    {
        var planner = new DockPlanner { Threads = job.Runner.Threads };
        DockTrial trial = _scenario.Trial with { Seed = _values[DockSettings.Seed] ?? _scenario.Trial.Seed };
        Outcome<DockPlan> Search()
        {
            if (Tries)
                trial.CheckSize(_scenario.Dock);
            Outcome<DockPlan> outcome = planner.Plan(_scenario.Dock, job.Cancellation);
            return Judged(Fits && outcome.HasPlan ? planner.FitMargin(outcome.Plan, trial, job.Cancellation) : outcome);
        }

        return job.Search(() => World.Root.Make(Search), plan => new DockReport(new DockResult(plan, _scenario.Name)
        {
            Site = World.Site,
            Trial = Tries ? Try(plan, trial, job) : null,
            HasGains = _values[DockSettings.Gains],
        }));
    }

    /// <summary>The rest of a docking that this job planned, from the boat's measured state.</summary>
    public Outcome<DockReport> Replan(DockResult inHand, InputFile measured, Job job)
    {
        Entry state = ScenarioJson.Read(measured, "boat's state");
        return job.Search(() => state.Make(() =>
        {
            (double seconds, Pose pose, BoatMotion motion, Obstacle[]? obstacles) = _scenario.Measured(state, inHand.Plan);
            obstacles ??= _reported;
            Outcome<DockPlan> outcome = new DockPlanner().Replan(inHand.Plan, seconds, pose, motion, obstacles, job.Cancellation);
            _reported = obstacles;
            return Judged(outcome);
        }), plan => new DockReport(inHand with { Plan = plan, Trial = null }));
    }

    private Outcome<DockPlan> Judged(Outcome<DockPlan> outcome) =>
        World.Judged(outcome, _scenario.Ground, plan => plan.Track.Select(point => (point.Pose.At, point.TimeS)));

    /// <summary>A margin is judged on other runs than those that it was fitted to, which would flatter it.</summary>
    private (DockTrial, TrialResult) Try(DockPlan plan, DockTrial trial, Job job)
    {
        trial = Fits ? trial with { Seed = unchecked(trial.Seed + 1) } : trial;
        using var pool = new WorkerPool(job.Runner.Threads, job.Cancellation);
        TrialResult result = trial.Run(plan, pool);
        foreach (Notice warning in DockChecks.About(result, Fits).Where(one => job.Warnings.All(told => told.Code != one.Code)))
            job.Warn(warning);
        return (trial, result);
    }
}
