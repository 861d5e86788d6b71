using System.Runtime.CompilerServices;
using Layline.Docking.Replay;
using Layline.Geometry;
using Layline.Numerics;
using Layline.Search;

namespace Layline.Docking;

/// <summary>
/// Runs a plan many times under a <see cref="DockAutopilot"/>, in a current that is not quite what it was planned for. Each
/// component of the current has its own Gaussian noise, which is the same over the whole harbour.
/// </summary>
public sealed record DockTrial
{
    internal const int MaxRuns = 100_000;

    // Runs times steps: about a minute's work.
    private const long MaxWork = 50_000_000;

    /// <summary>The number of runs: 1,000 by default.</summary>
    public int Runs { get; init => field = Require.Between(value, 1, MaxRuns, "runs"); } = 1000;

    /// <summary>The noise's standard deviation, as a share of the current's speed at the boat: 0.2 by default.</summary>
    public double Noise { get; init => field = Require.Between(value, 0, 2, "noise"); } = 0.2;

    /// <summary>The time over which the noise's correlation falls by a factor of e: 10 s by default.</summary>
    public double CorrelationS { get; init => field = Require.Between(value, 0.01, 1e6, "correlationS"); } = 10;

    /// <summary>The same seed gives the same runs.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>Runs the trial, on all cores.</summary>
    /// <exception cref="InputException">The runs times the plan's steps are over fifty million.</exception>
    public TrialResult Run(DockPlan plan, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(plan);
        using var pool = new WorkerPool(Environment.ProcessorCount, cancellation);
        return Run(plan, pool);
    }

    internal void CheckSize(DockProblem dock)
    {
        if ((long)Runs * dock.Steps > MaxWork)
            throw Require.Fault("trial.runs", $"is {Runs}, too many for {dock.Steps} steps. Give at most {MaxWork / dock.Steps}.");
    }

    internal TrialResult Run(DockPlan plan, WorkerPool pool)
    {
        const int Batch = 64;
        CheckSize(plan.Problem);
        _ = plan.Law; // made once, and not by each thread
        var runs = new TrialRun[Runs];
        for (int first = 0; first < Runs; first += Batch)
            pool.Run(Math.Min(Batch, Runs - first), (n, _) => runs[first + n] = Sail(plan.Replay, new DockAutopilot(plan), first + n));
        return new TrialResult(runs);
    }

    [MethodImpl(Lanes.Hot)]
    private TrialRun Sail(DockReplay plan, DockAutopilot autopilot, int run)
    {
        (DockProblem dock, BoatState body) = (plan.Dock, plan.Bodies[0]);
        var random = new SplitMix(new SplitMix((ulong)Seed).Next() + (ulong)run);
        var watch = new ClearanceWatch(dock);
        int parts = 3 * dock.Boat.StableSteps(plan.StepS);
        double kept = Math.Exp(-plan.StepS / parts / CorrelationS), fresh = Noise * Math.Sqrt(1 - (kept * kept));
        (double clearance, double tube, Vector noise) = (double.PositiveInfinity, 0, random.Gaussians() * Noise);
        for (int step = 0; step < plan.Thrusts.Length; step++)
        {
            ThrusterForces push = BoatState.Resolve(dock.Boat, autopilot.Steer(body));
            for (int part = 0; part < parts; part++)
            {
                double seconds = plan.TimeOf(step + ((double)part / parts));
                body = body.Step(dock, push, seconds, plan.StepS / parts, noise * dock.Current.At(body.At, seconds).Length);
                clearance = Math.Min(clearance, watch.Measure(body, plan.TimeOf(step + ((part + 1.0) / parts)), clearance));
                noise = (noise * kept) + (random.Gaussians() * fresh);
            }

            Vector off = body.At - plan.Bodies[step + 1].At, swing = body.Ahead - plan.Bodies[step + 1].Ahead;
            for (int corner = 0; corner < 4; corner++)
            {
                var arm = new Vector((corner < 2 ? 0.5 : -0.5) * dock.Boat.BeamM, (corner % 2 == 0 ? 0.5 : -0.5) * dock.Boat.LengthM);
                tube = Math.Max(tube, (off + arm.OutOf(swing)).Length);
            }
        }

        // A run that has blown up has touched something.
        return double.IsFinite(tube)
            ? new TrialRun(clearance, tube, (body.At - dock.Goal.At.Vector).Length, body.Velocity.Length)
            : new TrialRun(-dock.Boat.BeamM, Require.PlaneM, Require.PlaneM, Sea.Velocity.MaxMs);
    }
}

internal readonly record struct TrialRun(double ClearanceM, double TubeM, double MissM, double SpeedMs);

/// <summary>How the runs of a trial went. Each distance and speed is what 99% of them keep to.</summary>
public sealed class TrialResult
{
    internal TrialResult(TrialRun[] runs)
    {
        double Bound(Func<TrialRun, double> of) => runs.Select(of).Order().ElementAt((int)Math.Ceiling(0.99 * runs.Length) - 1);
        (Runs, Touched, WorstClearanceM) = (runs.Length, runs.Count(run => run.ClearanceM < 0), runs.Min(run => run.ClearanceM));
        (TubeM, MissM, SpeedMs) = (Bound(run => run.TubeM), Bound(run => run.MissM), Bound(run => run.SpeedMs));
        ClearanceM = -Bound(run => -run.ClearanceM);
    }

    /// <summary>The number of runs.</summary>
    public int Runs { get; }

    /// <summary>The number in which the hull touched an obstacle.</summary>
    public int Touched { get; }

    /// <summary>The tube's radius: how far any part of the hull gets from where the plan has it at that time.</summary>
    public double TubeM { get; }

    /// <summary>The least distance from the hull to an obstacle: negative for an overlap, and infinity if there is none.</summary>
    public double ClearanceM { get; }

    /// <summary>How far from the goal the boat is when the plan ends.</summary>
    public double MissM { get; }

    /// <summary>How fast it is moving then.</summary>
    public double SpeedMs { get; }

    internal double WorstClearanceM { get; }
}
