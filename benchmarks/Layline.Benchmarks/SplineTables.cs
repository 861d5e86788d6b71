using System.Diagnostics;
using Layline.Course;
using Layline.Course.Splines;
using Layline.Numerics;
using Layline.OpenCL;
using Layline.Sea;
using Layline.Vessels;
using static System.FormattableString;

namespace Layline.Benchmarks;

/// <summary>
/// Tables 1 and 2 and the median errors of Dębski and Dreżewski's <i>Adaptive surrogate-assisted optimal sailboat path search using
/// onboard computers</i>, beside what the spline method gives here.
/// </summary>
internal static class SplineTables
{
    private const int MostSimulatedColumns = 32, Samples = 20_000;

    // Columns; force evaluations for a segment and seconds, by the base model and then with the surrogate; seconds on the GPU.
    private static readonly double[][] Paper =
    [
        [16, 748.8, 214.9, 17.9, 5.5, 0.980], [32, 735.8, 842.7, 17.4, 21.5, 1.859],
        [64, 731.4, 3345.8, 17.0, 84.0, 3.368], [128, 731.7, 13383.8, 14.8, 295.0, 5.439],
    ];

    private static readonly Polar Keelboat = new("keelboat", [6, 12, 20], [32, 44, 60, 90, 120, 150, 180],
        [[2.6, 4.3, 4.7], [3.9, 5.7, 6.1], [4.7, 6.4, 6.9], [5.1, 6.9, 8.2], [4.8, 7.1, 9.7], [3.4, 6.1, 8.8], [2.5, 4.9, 7.1]]);

    /// <summary>Writes Markdown, under headings of the third level.</summary>
    public static void Write(TextWriter page)
    {
        List<Measured> rows = [.. Paper.Select(Measure)];
        page.WriteLine($"""
            The paper gives no boat or wind. Here a keelboat of 1,100 kg beats 500 m in a wind that varies in space and time, on rows
            250 m wide, with the paper's 32 rows, 8 slopes and two refinements, and no polish. The base model is RKF45 at a relative
            tolerance of 1e-6 on every segment. It is run only up to {MostSimulatedColumns} columns. The errors come from an even
            sample of about {Samples:N0} segments.
            """);
        Table(page, "Table 1: force evaluations for each segment", rows,
            "Paper: base | Paper: surrogate | Paper: ratio | Base | Surrogate | Ratio | To the mark, s | By the base model, s",
            row => Invariant($"{row.Paper[1]:F1} | {row.Paper[3]:F1} | {row.Paper[1] / row.Paper[3]:F1} | ")
                + Invariant($"{row.BaseEach:F1} | {row.Each:F2} | {row.BaseEach / row.Each:F1} | ")
                + Invariant($"{row.DurationS:F3} | {row.BaseDurationS:F3}"));
        Table(page, "The base model's search times, s", rows, "Paper: base | Base, all cores",
            row => Invariant($"{row.Paper[2]:F1} | {row.BaseS:F1}"));
        WriteTimes(page);
        Table(page, "The surrogate's median error in a segment's time", rows, "15 steps | 30 steps",
            row => Invariant($"{100 * row.Errors.Coarse:F3}% | {100 * row.Errors.Fine:F3}%"));
        page.WriteLine("\nThe paper's highest medians are 0.83% and 0.45%.");
        WriteFinerGrids(page);
    }

    /// <summary>Table 2 alone, which needs no run of the base model.</summary>
    public static void WriteTimes(TextWriter page)
    {
        using OpenCLDevice? device = OpenCLDevice.All() is [var first, ..] ? first : null;
        PaperExperiment.Planned(Beat(16), 1, device);
        int cores = Environment.ProcessorCount;
        page.WriteLine("""

            ### Table 2: search times, s

            | Columns | Paper: surrogate | Paper: GPU | As published, all cores | One thread | All cores | OpenCL | To the mark, s |
            |--:|--:|--:|--:|--:|--:|--:|--:|
            """);
        foreach (double[] paper in Paper)
        {
            CourseProblem course = Beat((int)paper[0]);
            double publishedS = Time(() => PaperExperiment.Assisted(course, cores)).Seconds;
            (double bestS, double oneS) = Time(() => PaperExperiment.Planned(course, 1).BestS);
            double allS = Time(() => PaperExperiment.Planned(course, cores)).Seconds;
            double? deviceS = device is null ? null : Time(() => PaperExperiment.Planned(course, cores, device)).Seconds;
            page.WriteLine(Invariant(
                $"| {paper[0]} | {paper[4]:F1} | {paper[5]:F3} | {publishedS:F3} | {oneS:F3} | {allS:F3} | {deviceS:F3} | {bestS:F3} |"));
        }

        page.WriteLine(device is null ? "\nThere was no OpenCL device." : $"\nThe OpenCL device is {device.Name} ({device.Platform}).");
    }

    /// <summary>The same beat as it is planned by default: on the ladder of grids, at the usual width, and polished.</summary>
    private static void WriteFinerGrids(TextWriter page)
    {
        page.WriteLine("\n### A finer grid\n\n| Rows | Columns | To the mark, s |\n|--:|--:|--:|");
        foreach ((int? rows, int? columns) in new (int?, int?)[] { (null, null), (32, 128), (64, 128), (128, 256), (256, 512) })
        {
            CoursePlan? plan = new CoursePlanner().Plan(Beat(new CourseGrid { Rows = rows, Columns = columns })).Plan;
            page.WriteLine(Invariant($"| {rows as object ?? "Default"} | {columns as object ?? "Default"} | {plan?.DurationS:F3} |"));
        }
    }

    private static CourseProblem Beat(int columns) => Beat(new CourseGrid { Rows = 32, Columns = columns, Slopes = 8, WidthM = 250 });

    private static CourseProblem Beat(CourseGrid grid)
    {
        var wind = new ShiftyWind(5, 5)
        {
            Oscillations = [new(10, 240)],
            Gusts = [new(new(-100, 400), 160, 2, 0, 1.5)],
            Gradient = new(90, 1),
        };
        return new CourseProblem(Sailboat.FromPolar(Keelboat, 1100), wind, new(0, 0), new Mark(new(0, 500)))
        {
            StartSpeedMs = 2.5,
            Grid = grid,
        };
    }

    private static Measured Measure(double[] paper)
    {
        (int columns, int cores) = ((int)paper[0], Environment.ProcessorCount);
        CourseProblem course = Beat(columns);

        // An odd stride does not keep in step with the columns or slopes.
        SurrogateAudit audit = PaperExperiment.Audited(course, cores, (3 * 30 * columns * columns * 64 / Samples) | 1, Lanes.WidestBits);
        SplineSearch search = PaperExperiment.Assisted(course, cores);
        (SplineSearch Search, double Seconds)? full =
            columns <= MostSimulatedColumns ? Time(() => PaperExperiment.Simulated(course, cores)) : null;
        return new Measured(paper, audit.MedianErrors, (double)search.Evaluations / audit.Segments, search.BestS)
        {
            BaseEach = (double?)full?.Search.Evaluations / audit.Segments,
            BaseDurationS = full?.Search.BestS,
            BaseS = full?.Seconds,
        };
    }

    private static (T Result, double Seconds) Time<T>(Func<T> run)
    {
        var clock = Stopwatch.StartNew();
        return (run(), clock.Elapsed.TotalSeconds);
    }

    private static void Table(TextWriter page, string title, List<Measured> rows, string heads, Func<Measured, string> cells)
    {
        page.WriteLine($"\n### {title}\n\n| Columns | {heads} |\n|--:|{string.Concat(heads.Split('|').Select(_ => "--:|"))}");
        foreach (Measured row in rows)
            page.WriteLine(Invariant($"| {row.Paper[0]} | {cells(row)} |"));
    }

    private sealed record Measured(double[] Paper, (double Coarse, double Fine) Errors, double Each, double DurationS)
    {
        public double? BaseEach { get; init; }

        public double? BaseDurationS { get; init; }

        public double? BaseS { get; init; }
    }
}
