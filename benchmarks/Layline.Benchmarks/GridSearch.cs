using Layline.Course;
using Layline.Sea;
using Layline.Vessels;

namespace Layline.Benchmarks;

/// <summary>
/// The grid method on the paper's beat, against the published algorithm on 8 columns. That would take 4,096 times as long on 128, so
/// the gain in speed is 4,096 over the ratio. In the varying wind no two segments are alike.
/// </summary>
public class GridSearch
{
    [Params(false, true)]
    public bool VaryingWind { get; set; }

    private PlaneFlow Wind => VaryingWind ? Varying : PlaneFlow.Uniform(Velocity.From(5, 12));

    internal static PlaneFlow Varying { get; } = new ShiftyWind(12, 5)
    {
        Oscillations = [new(AmplitudeDeg: 10, PeriodS: 140)],
        Gusts = [new(new(100, 400), RadiusM: 150, GainMs: 2, VeerDeg: 8, DriftMs: 1)],
        Gradient = new(TowardsDeg: 90, GainMsPerKm: 1, VeerDegPerKm: 5),
    };

    [Benchmark(Baseline = true)]
    public double Plain8Columns() => PlainGrid.BestSeconds(Beat(Wind, 8));

    [Benchmark]
    public double OneThread128Columns() => Seconds(OnePass(1), Beat(Wind, 128));

    [Benchmark]
    public double AllCores128Columns() => Seconds(OnePass(Environment.ProcessorCount), Beat(Wind, 128));

    [Benchmark]
    public double RefinedAndPolished() => Seconds(new CoursePlanner(), Beat(Wind, 128));

    internal static CourseProblem Beat(PlaneFlow wind, int columns) =>
        new(Sailboat.LinearThrust(0.03, 0.005, 0.7), wind, new(0, 0), new Mark(new(0, 500)))
        {
            Grid = new() { Rows = 32, Columns = columns, WidthM = 800 },
        };

    internal static CoursePlanner OnePass(int threads, CourseDevice? device = null) =>
        new() { Refinements = 0, Polish = false, Threads = threads, Device = device };

    internal static double Seconds(CoursePlanner planner, CourseProblem course) => planner.Plan(course).Plan!.DurationS;
}
