using Layline.Seakeeping;
using Layline.Seakeeping.Network;
using Layline.Seakeeping.Steering;
using Layline.Search;
using static Layline.Benchmarks.Docking.DockingReport;
using static Layline.Benchmarks.Seakeeping.RollReport;

namespace Layline.Benchmarks.Seakeeping;

/// <summary>
/// Tells the solver's loss from the network's: each solver on each pricing of the same waypoints. As in the paper, a path is not replaced
/// by the straight line when it is worse.
/// </summary>
internal static class SolverLoss
{
    private static readonly string[] Solvers = ["Play on the whole network", "Play three legs ahead", "Exact"];

    public static void Write(double metres, bool isExact)
    {
        Found[][][] headings = OnHeadings(degrees =>
        {
            RollProblem problem = Problem(degrees, metres), felt = problem with { Sea = new WaveExposure(problem).FeltSea() };
            var steady = new SteadyNetwork(felt, 2 * problem.DirectS);
            var carried = new WaypointNetwork(new RollStepper(felt, 1), 2 * problem.DirectS);
            return (Found[][])
            [
                Solve(problem, steady, fix => carried.Rest(new RollNode(fix, 0, 0, 0, 0)), steady.Spell, isExact),
                Solve(problem, carried, carried.Rest, carried.Spell, isExact),
            ];
        });
        Table($"Solvers and networks over {metres} m",
        [
            "Arcs cost", "Solver", "RMS roll as priced, %", "As replayed, %", "Time, %", "Headings with no gain",
            .. isExact ? ["Cost above the optimum, %"] : Array.Empty<string>(),
        ]);
        for (int network = 0; network < 2; network++)
        {
            for (int solver = 0; solver < headings[0][network].Length; solver++)
            {
                Found[] all = Array.ConvertAll(headings, heading => heading[network][solver]);
                double above = headings.Average(heading => 100 * ((heading[network][solver].Cost / heading[network][^1].Cost) - 1));
                Row(
                [
                    network == 0 ? "Steady roll" : "Carried roll", Solvers[solver], Signed(all.Average(found => found.PricedPercent)),
                    Signed(all.Average(found => found.Plan.RollChangePercent)), Signed(all.Average(found => found.Plan.ExtraTimePercent)),
                    $"{all.Count(found => found.Plan.Path.SquaredRoll > 0.999 * found.Plan.Direct.SquaredRoll)}",
                    .. isExact ? [$"{above:F1}"] : Array.Empty<string>(),
                ]);
            }
        }

        if (isExact)
            Console.WriteLine($"\nThe exact search priced up to {headings.Max(heading => heading.Max(found => found[^1].Arcs)):N0} arcs.");
    }

    private static Found[] Solve<TNode>(
        RollProblem problem, IStagedNetwork<TNode> network, Func<TNode, double> rest, Func<NetworkPath<TNode>, Bend[]> spell, bool isExact)
        where TNode : notnull
    {
        var usual = new RollPlanner();
        using var pool = new WorkerPool(1, default);
        List<(NetworkPath<TNode> Path, long Arcs)> paths =
        [
            (new FictitiousPlay { Seed = usual.Seed, Threads = 1 }.Improve(network).Take(usual.Iterations).Last(), 0),
            (new RollingPlay<TNode>(network, rest, RollPlanner.PlayedLegs).Find(usual.Iterations, usual.Seed, pool, default), 0),
        ];
        if (isExact)
            paths.Add(ExactPath.Find(network, paths.Min(found => found.Path.Cost)));
        Transit Sail(Bend[] path) => RollReplay.Sail(problem, path, 1, default);
        Transit direct = Sail(problem.Direct);
        return [.. paths.Select(found => new Found(new(problem, 0, Sail(spell(found.Path)), direct), found.Path.Cost, found.Arcs))];
    }

    private sealed record Found(RollPlan Plan, double Cost, long Arcs)
    {
        public double PricedPercent => 100 * ((Math.Sqrt(Cost / Plan.Path.Samples) / Plan.Direct.RmsRollDeg) - 1);
    }
}
