using System.Globalization;
using Layline.Docking;
using Layline.Docking.Replay;
using static Layline.Benchmarks.Docking.DockingReport;

namespace Layline.Benchmarks.Docking;

/// <summary>Plans random harbours, each of which is known to have a plan.</summary>
internal static class HarbourSurvey
{
    /// <summary>Seeds 1 to 200, unless one is given, or a first and a last.</summary>
    public static void Write(string[] args)
    {
        int[] seeds = args.Length == 0 ? [1, 200] : Array.ConvertAll(args, arg => int.Parse(arg, CultureInfo.InvariantCulture));
        List<(int Seed, DockReplay Witness, Outcome<DockPlan> Outcome, double Ms)> runs = [];
        new DockPlanner().Plan(RandomHarbour.Make(0).Dock);
        for (int seed = seeds[0]; seed <= Math.Max(seeds[0], seeds[^1]); seed++)
        {
            DockReplay witness = RandomHarbour.Make(seed);
            (Outcome<DockPlan> outcome, double ms) = Once(() => new DockPlanner().Plan(witness.Dock));
            runs.Add((seed, witness, outcome, ms));
        }

        double[] costs = [.. runs.Where(run => run.Outcome.HasPlan).Select(run => run.Outcome.Plan!.Cost / run.Witness.Effort)];
        Table("Random harbours", "Harbours", "Solved", "Median ms", "Worst ms", "Median cost over the construction's", "Dearer than it");
        Row($"{runs.Count}", $"{costs.Length}", $"{Median(runs.Select(run => run.Ms)):F1}", $"{runs.Max(run => run.Ms):F0}",
            $"{Median(costs):F2}", $"{costs.Count(ratio => ratio > 1)}");
        Console.WriteLine();
        foreach (var run in runs.Where(run => !run.Outcome.HasPlan))
            Console.WriteLine($"- Seed {run.Seed}: {run.Outcome.Reason!.Message}");
    }
}
