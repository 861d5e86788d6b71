using Layline.Geometry;
using Layline.Numerics;
using Layline.Sea;
using Layline.Seakeeping;
using Layline.Search;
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

    private static readonly (string Name, RollPlanner Planner)[] Methods =
        [("`beam`", Beam), ("`sfp`", Sfp), ("`dijkstra`", Beam with { Method = RollMethod.Dijkstra })];

    private static readonly (string Name, Action Write)[] Parts =
    [
        ("paper", BesideThePaper),
        ("trade-off", TradeOff),
        ("loss", () => SolverLoss.Write(2200, isExact: false)),
        ("exact", () => SolverLoss.Write(1200, isExact: true)),
        ("phases", Phases),
        ("peak", Peaks),
        ("speed", Costs),
        ("kernel", Kernel),
    ];

    public static int Run(string[] names)
    {
        if (names.Except(Parts.Select(part => part.Name)).Any())
        {
            Console.Error.WriteLine($"Usage: roll [{string.Join(" | ", Parts.Select(part => part.Name))}]...");
            return 2;
        }

        foreach ((_, Action write) in Parts.Where(part => names.Length == 0 || names.Contains(part.Name)))
            write();
        return 0;
    }

    public static RollProblem Problem(double degrees, double metres) => new(new Ship { Gain = 4.1 },
        WaveField.Jonswap(3.25, 9.53, 240, seed: 1), default,
        new PlanePoint(new ShipPose(default, double.DegreesToRadians(degrees)).Ahead * metres));

    /// <summary>Something for each of the paper's headings, on all cores.</summary>
    public static T[] OnHeadings<T>(Func<int, T> work)
    {
        var results = new T[Paper.Length];
        using var pool = new WorkerPool(Environment.ProcessorCount, default);
        pool.Run(results.Length, (n, _) => results[n] = work(20 * n));
        return results;
    }

    public static string Signed(double percent) => $"{Math.Round(percent, 1) + 0.0:+0.0;-0.0;0}";

    private static RollPlan[] Plans(RollPlanner planner, double? phaseErrorDeg = null) =>
        OnHeadings(degrees => planner.Plan(Problem(degrees, 2200) with { PhaseErrorDeg = phaseErrorDeg }).Plan!);

    private static void BesideThePaper()
    {
        RollPlan[][] plans = [.. Methods.Select(method => Plans(method.Planner))];
        (double Roll, double Time)[][] columns =
            [Paper, .. plans.Select(all => Array.ConvertAll(all, plan => (plan.RollChangePercent, plan.ExtraTimePercent)))];
        Table("Change in RMS roll and in time, %", "Heading", "Straight RMS roll", "Paper", "`beam`", "`sfp`", "`dijkstra`");
        for (int n = 0; n < Paper.Length; n++)
            Row([$"{20 * n}°", $"{plans[0][n].Direct.RmsRollDeg:F2}°", .. columns.Select(rows => Pair(rows[n].Roll, rows[n].Time))]);
        Row(["Mean", "", .. columns.Select(rows => Pair(rows.Average(row => row.Roll), rows.Average(row => row.Time)))]);
    }

    private static void TradeOff()
    {
        Table("Trade-off at 80°", "Limit", "Change in RMS roll and in time, %");
        foreach (RollPlan plan in Beam.TradeOff(Beam.Plan(Problem(80, 2200)).Plan!))
            Row($"{plan.LimitPercent:F0}%", Pair(plan.RollChangePercent, plan.ExtraTimePercent));
    }

    private static void Phases()
    {
        double[] errors = [20, 45, 60, 90, RollProblem.UnknownPhasesDeg];
        Table("Change in expected RMS roll by phase error, %: the mean, and the worst heading's",
            ["Method", "Told the error", .. errors[..^1].Select(error => $"{error}°"), "Unknown"]);
        static string Cell(double[] changes) => Pair(changes.Average(), changes.Max());
        foreach ((string name, RollPlanner planner) in Methods)
        {
            RollPlan[] sure = Plans(planner);
            Row([name, "No", .. errors.Select(error => Cell(Array.ConvertAll(sure, plan => plan.RollChangePercentWith(error))))]);
            Row([name, "Yes", .. errors.Select(error => Cell(Array.ConvertAll(Plans(planner, error), plan => plan.RollChangePercent)))]);
        }
    }

    private static void Peaks()
    {
        var random = new SplitMix(1);
        double Within(double low, double high) => low + ((high - low) * random.Uniform());
        RollProblem[] problems = [.. Enumerable.Range(0, 20).Select(seed => new RollProblem(
            new Ship { SpeedMs = Within(5, 12), TurnRadiusM = Within(100, 300), RollPeriodS = Within(10, 20), LengthM = Within(60, 180) },
            WaveField.Jonswap(3, Within(7, 12), Within(0, 360), seed), default, new PlanePoint(Within(800, 1600), 0))
        {
            HeadingDeg = Within(45, 135),
            ExtraTimePercent = Within(1, 30),
        })];
        Table("Peak roll on 20 random ships and seas", "Method", "Limit", "RMS roll, %", "Peak, %", "Worst peak, %", "Peaks that rose");
        foreach ((string name, RollPlanner one) in Methods[..2])
        {
            RollPlanner planner = one with { Threads = Environment.ProcessorCount };
            RollPlan[] free = Array.ConvertAll(problems, problem => planner.Plan(problem).Plan!);
            RollPlan[] held = Array.ConvertAll(free, plan => planner.Plan(plan.Problem with { MaxRollDeg = plan.Direct.MaxRollDeg }).Plan!);
            foreach (RollPlan[] plans in (RollPlan[][])[free, held])
            {
                double[] peaks = Array.ConvertAll(plans, plan => plan.MaxRollChangePercent);
                Row(name, plans == free ? "None" : "The direct path's peak", Signed(plans.Average(plan => plan.RollChangePercent)),
                    Signed(peaks.Average()), Signed(peaks.Max()), $"{peaks.Count(change => change > 0)}");
            }
        }
    }

    private static string Pair(double roll, double time) => $"{Signed(roll)}, {Signed(time)}";

    private static void Costs()
    {
        Table("Cost at 80° on one thread, with replay", "Method", "km", "Roll and time, %", "ms", "Ratio", "MB allocated", "Ratio");
        foreach ((RollPlanner planner, double? error) in ((RollPlanner, double?)[])[(Beam, null), (Beam, 60), (Sfp, null)])
        {
            RollPlan Plan(double metres) => planner.Plan(Problem(80, metres) with { PhaseErrorDeg = error }).Plan!;

            // So that compilation is not counted against the shorter run, which would flatter the ratio.
            Time(3, () => Plan(2200));
            (double Ms, double Mb)? first = null;
            foreach (double metres in (double[])[2200, 22_000])
            {
                long before = GC.GetAllocatedBytesForCurrentThread();
                (RollPlan plan, double ms) = Once(() => Plan(metres));
                double mb = (GC.GetAllocatedBytesForCurrentThread() - before) / 1e6;
                first ??= (ms, mb);
                Row($"{planner.Method}{(error is null ? "" : $", phases {error}° out")}", $"{metres / 1000}",
                    Pair(plan.RollChangePercent, plan.ExtraTimePercent), $"{ms:F0}", $"{ms / first.Value.Ms:F1}", $"{mb:F0}",
                    $"{mb / first.Value.Mb:F1}");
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
        for (int bits = 128; bits <= Lanes.WidestBits; bits *= 2)
        {
            var sum = new WaveSum(problem, problem.Ship.SteadyRoll) { Bits = bits };
            double ns = Nanoseconds((pose, seconds) => sum.At(pose, seconds));
            Row($"{bits}-bit SIMD", $"{ns:F0}", $"{scalar / ns:F1}");
        }
    }
}
