using Layline.Docking;
using Layline.Docking.Replay;
using Layline.Geometry;
using Layline.Numerics;
using Layline.Vessels;
using static Layline.Benchmarks.Docking.DockingReport;

namespace Layline.Benchmarks.Docking;

/// <summary>What re-plans, more steps and diagnoses cost, and how plans fare in noise.</summary>
internal static class PlannerFigures
{
    private static readonly DockPlanner Planner = new();

    /// <summary>From every step of a plan, with errors of 2 cm, 0.1° and 5 mm/s. Each time is the median of three.</summary>
    public static void Replans()
    {
        Table("Warm re-plans", "Scenario", "Cold ms", "Found", "Fall short", "Median ms", "Worst ms", "Median over cold",
            "Worst over cold");
        foreach (PaperCase paper in PaperCase.All)
        {
            (DockPlan plan, double coldMs) = Time(5, () => Planner.Plan(paper.Problem()).Plan!);
            var random = new SplitMix(1);
            (Outcome<DockPlan> Outcome, double Ms)[] runs = [.. Enumerable.Range(1, plan.Controls.Count - 1).Select(step =>
            {
                var error = new BoatState(random.Gaussians(), random.Gaussians().X * 5 * Earth.RadiansPerDeg, random.Gaussians() * 0.25, 0);
                BoatState body = plan.Replay.Bodies[step].Plus(error, 0.02);
                return Time(3, () => Planner.Replan(plan, plan.Track[step].TimeS, body.Pose, body.Motion));
            })];
            (double median, double worst) = (Median(runs.Select(run => run.Ms)), runs.Max(run => run.Ms));
            Row(paper.Name, $"{coldMs:F1}", $"{runs.Count(run => run.Outcome.HasPlan)} of {runs.Length}",
                $"{runs.Count(run => run.Outcome.Plan is { Replay.Passes: false })}", $"{median:F2}", $"{worst:F2}",
                $"{median / coldMs:F3}", $"{worst / coldMs:F3}");
        }
    }

    /// <summary>Ten runs of each scenario, with a margin of 0.5 m, in a current that is out by 5 cm/s.</summary>
    public static void Loops()
    {
        Table("A re-plan at every step", "Scenario", "Runs with a plan at every step", "Worst miss m", "Worst speed m/s",
            "Least clearance m");
        foreach (PaperCase paper in PaperCase.All)
        {
            DockPlan first = Planner.Plan(paper.Problem() with { MarginM = 0.5 }).Plan!;
            ClosedLoop[] runs = [.. Enumerable.Range(1, 10).Select(seed =>
                ClosedLoop.Sail(first, 0.05, seed, (plan, seconds, body) => Planner.Replan(plan, seconds, body.Pose, body.Motion).Plan))];
            Row(paper.Name, $"{runs.Count(run => run.IsWhole)} of {runs.Length}",
                $"{runs.Max(run => (run.End.At - paper.Goal.At.Vector).Length):F2}", $"{runs.Max(run => run.End.Velocity.Length):F3}",
                first.Problem.Obstacles.Count == 0 ? "" : $"{runs.Min(run => run.ClearanceM):F2}");
        }
    }

    /// <summary>A slip from further and further off, and then forty marinas with each drive.</summary>
    public static void Far()
    {
        Table("One slip from far off", "Metres", "Steps", "Duration s", "ms", "Over the time from 60 m");
        double? nearMs = null;
        foreach (double metres in (double[])[60, 707, 2121])
        {
            (DockPlan plan, double ms) = Time(5, () => Planner.Plan(FarHarbour.Slip(metres)).Plan!);
            Row($"{metres}", $"{plan.Controls.Count}", $"{plan.DurationS:F0}", $"{ms:F0}", $"{ms / (nearMs ??= ms):F1}");
        }

        Table("Random marinas from far off", "Drive", "Solved", "Median ms", "Worst ms");
        foreach (MotorboatDrive drive in Enum.GetValues<MotorboatDrive>())
        {
            (bool Found, double Ms)[] runs = [.. Enumerable.Range(1, 40).Select(seed => FarHarbour.Make(seed, drive: drive))
                .Select(dock => Once(() => Planner.Plan(dock).HasPlan))];
            Row($"{drive}", $"{runs.Count(run => run.Found)} of {runs.Length}", $"{Median(runs.Select(run => run.Ms)):F0}",
                $"{runs.Max(run => run.Ms):F0}");
        }
    }

    public static void Steps()
    {
        Table("Ten times the steps", "Scenario", "150 steps, ms", "1,500 steps, ms", "Ratio", "150 steps, MB", "1,500 steps, MB", "Ratio");
        foreach (PaperCase paper in PaperCase.All)
        {
            (double Ms, double Mb) Measure(int steps)
            {
                DockProblem dock = paper.Problem() with { Steps = steps };
                (bool found, double ms) = Time(5, () => Planner.Plan(dock).HasPlan);
                long before = GC.GetTotalAllocatedBytes(precise: true);
                Planner.Plan(dock);
                return (found ? ms : double.NaN, (GC.GetTotalAllocatedBytes(precise: true) - before) / 1e6);
            }

            var (few, many) = (Measure(150), Measure(1500));
            Row(paper.Name, $"{few.Ms:F1}", $"{many.Ms:F1}", $"{many.Ms / few.Ms:F1}", $"{few.Mb:F1}", $"{many.Mb:F1}",
                $"{many.Mb / few.Mb:F1}");
        }
    }

    public static void Diagnoses()
    {
        Table("Twice the current", "Scenario", "ms", "Answer");
        foreach (string name in (string[])["d1", "d2", "d6"])
        {
            (Outcome<DockPlan> outcome, double ms) = Time(3, () => Planner.Plan(PaperCase.Named(name).Problem(strength: 2)));
            Row(name, $"{ms:F0}", outcome.HasPlan ? $"a plan that costs {outcome.Plan.Cost:F3}" : outcome.Reason.Message);
        }
    }

    /// <summary>The margin is fitted on one seed, and both plans are judged on another.</summary>
    public static void Trials()
    {
        Table("d6 in noisy current", "Plan", "Clearance m", "Cost", "Runs that touch", "Tube m", "Miss m", "Planning ms", "Trial ms");
        DockProblem dock = PaperCase.Named("d6").Problem();
        foreach (bool fits in (bool[])[false, true])
        {
            (DockPlan plan, double planMs) = Time(1, () =>
                Planner.Plan(dock).Plan is var plain && fits ? Planner.FitMargin(plain!, new DockTrial { Seed = 1 }).Plan! : plain!);
            (TrialResult result, double trialMs) = Time(1, () => new DockTrial { Seed = 2 }.Run(plan));
            Row(fits ? "Fitted" : "As asked", $"{plan.ClearanceM:F2}", $"{plan.Cost:F3}", $"{result.Touched} of {result.Runs}",
                $"{result.TubeM:F2}", $"{result.MissM:F2}", $"{planMs:F0}", $"{trialMs:F0}");
        }
    }
}
