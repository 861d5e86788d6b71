using Layline.Docking;
using static Layline.Benchmarks.Docking.DockingReport;

namespace Layline.Benchmarks.Docking;

/// <summary>IPOPT and Layline on the paper's scenarios. IPOPT is timed on its solve alone, and Layline on its whole plan.</summary>
internal static class IpoptRace
{
    public static void Write()
    {
        Ipopt.Load();
        Table("Against IPOPT", "Scenario", "IPOPT cost", "Layline cost", "Ratio", "IPOPT iterations", "IPOPT ms", "In callbacks",
            "Layline ms", "Times as fast", "On one thread, ms", "Times as fast");
        List<(double Cost, double Speed, double Alone)> ratios = [];
        foreach (PaperCase paper in PaperCase.All)
        {
            DockProblem dock = paper.Problem();
            Ipopt.Solution[] solves = [.. Enumerable.Range(0, 3).Select(_ => Ipopt.Solve(new ShootingProgram(dock, paper.Via)))];
            Ipopt.Solution ipopt = solves.OrderBy(solve => solve.Ms).ElementAt(1);
            (double cost, double ms) = Time(9, () => new DockPlanner().Plan(dock).Plan?.Cost ?? double.NaN);
            double aloneMs = Time(9, () => new DockPlanner { Threads = 1 }.Plan(dock)).Ms;
            if (ipopt.Converged)
                ratios.Add((cost / ipopt.Cost, ipopt.Ms / ms, ipopt.Ms / aloneMs));
            Row(paper.Name, ipopt.Converged ? $"{ipopt.Cost:F6}" : $"failed ({ipopt.Status})", $"{cost:F6}", $"{cost / ipopt.Cost:F3}",
                $"{ipopt.Iterations}", $"{ipopt.Ms:F0}", $"{100 * ipopt.CallbackMs / ipopt.Ms:F0}%", $"{ms:F1}", $"{ipopt.Ms / ms:F1}",
                $"{aloneMs:F1}", $"{ipopt.Ms / aloneMs:F1}");
        }

        Row($"Geometric mean of {ratios.Count}", "", "", $"{GeometricMean(ratios.Select(ratio => ratio.Cost)):F3}", "", "", "", "",
            $"{GeometricMean(ratios.Select(ratio => ratio.Speed)):F1}", "", $"{GeometricMean(ratios.Select(ratio => ratio.Alone)):F1}");
    }
}
