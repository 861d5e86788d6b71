using System.Diagnostics;
using Layline.Course;
using Layline.OpenCL;
using Layline.Sea;
using static System.FormattableString;

namespace Layline.Benchmarks;

/// <summary>
/// Tables 2 and 3 of Dębski's <i>Simulation-based sailboat trajectory optimization using on-board heterogeneous computers</i>, beside
/// what the grid method gives here, and the same in a varying wind.
/// </summary>
internal static class GridTables
{
    private const int Runs = 7, MostPlainColumns = 16;

    private static readonly int[] Columns = [8, 16, 32, 64, 128];

    // For each number of columns: the time to the mark, then the seconds taken serially, by OpenCL on a CPU, and by OpenCL on a GPU.
    private static readonly double[][] Table2 =
    [
        [1212.32, 0.21, 0.05, 0.24], [655.36, 1.74, 0.30, 0.54], [411.25, 13.76, 1.97, 1.08], [357.85, 107.47, 14.82, 3.92],
        [352.17, 874.43, 128.63, 21.33],
    ];

    private static readonly double[][] Table3 =
    [
        [331.35, 0.22, 0.06, 0.33], [331.35, 1.79, 0.33, 0.64], [331.35, 14.18, 2.07, 1.20], [331.35, 108.02, 15.27, 4.16],
        [314.65, 879.77, 129.88, 27.35],
    ];

    /// <summary>Writes Markdown, under headings of the third level.</summary>
    public static void Write(TextWriter page)
    {
        using OpenCLDevice? device = OpenCLDevice.All() is [var first, ..] ? first : null;
        page.WriteLine($"""
            Search times are in seconds. Layline's are the median of {Runs} runs, with replay. Plain is the published algorithm in C#, run
            once, and only up to {MostPlainColumns} columns, since its work grows as their cube. The gain is its time over that on all
            cores.
            """);
        page.WriteLine(device is null ? "There was no OpenCL device." : $"The OpenCL device is {device.Name} ({device.Platform}).");
        Write(page, "Table 2: wind 5° off the course", PlaneFlow.Uniform(Velocity.From(5, 12)), Table2, device);
        Write(page, "Table 3: wind 30° off the course", PlaneFlow.Uniform(Velocity.From(30, 12)), Table3, device);
        Write(page, "The same course in a wind that varies in space and time", GridSearch.Varying, null, device);
    }

    private static void Write(TextWriter page, string title, PlaneFlow wind, double[][]? paper, OpenCLDevice? device)
    {
        void Cells(IEnumerable<string> cells) => page.WriteLine($"| {string.Join(" | ", cells)} |");
        string[] theirs = paper is null ? [] : ["Paper: to the mark, s", "Paper: serial", "Paper: OpenCL CPU", "Paper: GPU"];
        string[] heads = ["Columns", .. theirs, "To the mark, s", "Plain", "One thread", "All cores", "OpenCL", "Gain"];
        page.WriteLine($"\n### {title}\n");
        Cells(heads);
        Cells(heads.Select(_ => "--:"));
        foreach ((int row, int columns) in Columns.Index())
        {
            CourseProblem course = GridSearch.Beat(wind, columns);
            double? plainS = columns > MostPlainColumns ? null : Time(() => PlainGrid.BestSeconds(course), 1).SearchS;
            (double durationS, double oneS) = Time(GridSearch.OnePass(1), course);
            double allS = Time(GridSearch.OnePass(Environment.ProcessorCount), course).SearchS;
            string onDevice = device is null ? "" : Invariant($"{Time(GridSearch.OnePass(1, device), course).SearchS:F3}");
            Cells([Invariant($"{columns}"), .. (paper?[row] ?? []).Select(figure => Invariant($"{figure:F2}")),
                Invariant($"{durationS:F2} | {plainS:F2} | {oneS:F4} | {allS:F4} | {onDevice} | {plainS / allS:N0}")]);
        }

        (double bestS, double searchS) = Time(new CoursePlanner(), GridSearch.Beat(wind, Columns[^1]));
        page.WriteLine(Invariant($"\nRefined and polished, as by default: {bestS:F2} s to the mark, found in {searchS:F3} s."));
    }

    private static (double DurationS, double SearchS) Time(CoursePlanner planner, CourseProblem course) =>
        Time(() => GridSearch.Seconds(planner, course), Runs);

    private static (double DurationS, double SearchS) Time(Func<double> search, int runs) => Enumerable.Range(0, runs).Select(_ =>
    {
        long start = Stopwatch.GetTimestamp();
        return (DurationS: search(), SearchS: Stopwatch.GetElapsedTime(start).TotalSeconds);
    }).OrderBy(run => run.SearchS).ElementAt(runs / 2);
}
