using Layline.Geometry;
using Layline.Sea;
using Layline.Seakeeping;
using Layline.Vessels;
using static Layline.Benchmarks.Docking.DockingReport;

namespace Layline.Benchmarks.Seakeeping;

/// <summary>The tables of docs/benchmarks/roll.md, and what the searches cost, as Markdown.</summary>
internal static class RollReport
{
    /// <summary>Table 1 of Dolinskaya, Epelman, Şişikoğlu and Smith: the change in RMS roll and in time, at every 20°.</summary>
    private static readonly (double Roll, double Time)[] Paper =
    [
        (-62.6, 45), (-34.8, 4), (-39.0, 7), (-64.7, 71), (-65.4, 55), (-74.7, 83), (-47.7, 51), (-19.2, 16), (-6.7, 5),
        (0.4, 7), (3.7, 6), (1.5, 4), (-6.0, 6), (-13.8, 12), (-5.0, 7), (-27.1, 26), (-77.8, 91), (-75.0, 76),
    ];

    private static readonly RollPlanner Beam = new() { Threads = 1 }, Sfp = Beam with { Method = RollMethod.Sfp };

    public static int Run()
    {
        RollPlan[][] plans = [.. new[] { Beam, Sfp, Beam with { Method = RollMethod.Dijkstra } }.Select(planner =>
            Paper.Select((_, n) => planner.Plan(Problem(20 * n, 2200)).Plan!).ToArray())];
        (double Roll, double Time)[][] columns =
            [Paper, .. plans.Select(all => Array.ConvertAll(all, plan => (plan.RollChangePercent, plan.ExtraTimePercent)))];
        Table("Change in RMS roll and in time, %", "Heading", "Straight RMS roll", "Paper", "`beam`", "`sfp`", "`dijkstra`");
        for (int n = 0; n < Paper.Length; n++)
            Row([$"{20 * n}°", $"{plans[0][n].Direct.RmsRollDeg:F2}°", .. columns.Select(rows => Pair(rows[n].Roll, rows[n].Time))]);
        Row(["Mean", "", .. columns.Select(rows => Pair(rows.Average(row => row.Roll), rows.Average(row => row.Time)))]);

        double[] errors = [0, .. Formats.RollResult.PhaseErrorsDeg];
        Table("Mean change in RMS roll by phase error, %", ["Method", .. errors.Select(error => $"{error}°")]);
        foreach ((string name, RollPlan[] all) in (ReadOnlySpan<(string, RollPlan[])>)[("`beam`", plans[0]), ("`sfp`", plans[1])])
            Row([name, .. errors.Select(error => Signed(all.Average(plan => plan.RollChangePercentWith(error))))]);

        Table("Trade-off at 80°", "Limit", "Change in RMS roll and in time, %");
        foreach (RollPlan plan in Beam.TradeOff(plans[0][4]))
            Row($"{plan.LimitPercent:F0}%", Pair(plan.RollChangePercent, plan.ExtraTimePercent));
        Costs();
        Kernel();
        return 0;
    }

    private static RollProblem Problem(double degrees, double metres) => new(new Ship { Gain = 4.1 },
        WaveField.Jonswap(3.25, 9.53, 240, seed: 1), default,
        new PlanePoint(new ShipPose(default, double.DegreesToRadians(degrees)).Ahead * metres));

    private static string Signed(double percent) => $"{Math.Round(percent, 1) + 0.0:+0.0;-0.0;0}";

    private static string Pair(double roll, double time) => $"{Signed(roll)}, {Signed(time)}";

    private static void Costs()
    {
        Table("Cost at 80° on one thread, with replay", "Method", "km", "Roll and time, %", "ms", "Ratio", "MB allocated", "Ratio");
        foreach (RollPlanner planner in (RollPlanner[])[Beam, Sfp])
        {
            (double Ms, double Mb)? first = null;
            foreach (double metres in (double[])[2200, 22_000])
            {
                long before = GC.GetAllocatedBytesForCurrentThread();
                (RollPlan plan, double ms) = Once(() => planner.Plan(Problem(80, metres)).Plan!);
                double mb = (GC.GetAllocatedBytesForCurrentThread() - before) / 1e6;
                first ??= (ms, mb);
                Row($"{planner.Method}", $"{metres / 1000}", Pair(plan.RollChangePercent, plan.ExtraTimePercent), $"{ms:F0}",
                    $"{ms / first.Value.Ms:F1}", $"{mb:F0}", $"{mb / first.Value.Mb:F1}");
            }
        }
    }

    private static void Kernel()
    {
        const int Sums = 5000;
        RollProblem problem = Problem(80, 2200);
        double Nanoseconds(Func<ShipPose, double, double> sum) =>
            Time(5, () => Enumerable.Range(0, Sums).Sum(n => sum(new ShipPose(new(n, n), 1.4), n / 10.0))).Ms * 1e6 / Sums;

        // The scalar sum is given its weights, so that it too does no more than a sine and a cosine for each wave.
        Wave[] waves = problem.Sea.Waves;
        var weights = Array.ConvertAll(waves, wave => problem.Ship.SteadyRoll(wave, new ShipPose(default, 1.4).Ahead));
        double scalar = Nanoseconds((pose, seconds) =>
        {
            double sum = 0;
            for (int n = 0; n < waves.Length; n++)
            {
                (double sin, double cos) = Math.SinCos(waves[n].PhaseAt(pose.At, seconds));
                sum += (weights[n].Real * cos) - (weights[n].Imaginary * sin);
            }

            return sum;
        });
        Table("One sum of 480 waves", "Code", "ns", "Speed-up");
        Row("Scalar, double precision", $"{scalar:F0}", "1");
        for (int bits = 128; bits <= Numerics.Lanes.WidestBits; bits *= 2)
        {
            var sum = new WaveSum(problem, problem.Ship.SteadyRoll) { Bits = bits };
            double ns = Nanoseconds((pose, seconds) => sum.At(pose, seconds));
            Row($"{bits}-bit SIMD", $"{ns:F0}", $"{scalar / ns:F1}");
        }
    }
}
