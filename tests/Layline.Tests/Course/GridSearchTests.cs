using Layline.Course;
using Layline.Course.Grid;
using Layline.Course.Replay;
using Layline.Geometry;
using Layline.OpenCL;
using Layline.Sea;
using Layline.Search;
using Layline.Tests.Support;
using static Layline.Tests.Course.GridCourses;

namespace Layline.Tests.Course;

public class GridSearchTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 8)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void One_pass_does_as_well_as_sailing_every_segment_from_every_predecessor(int seed)
    {
        var random = new Random(seed);
        var course = new CourseProblem(seed % 2 == 0 ? PaperBoat : Keelboat, Shifty(random), new(0, 0), new Mark(new(0, 200)))
        {
            Current = PlaneFlow.Uniform(Velocity.Towards(random.Between(0, 360), seed < 4 ? 0 : 0.3)),
            Grid = new() { Rows = 7, Columns = 10, WidthM = 170 },
        };

        double plainS = Exhaustive(course, CourseRow.Lay(course, 7, 10, 0));

        // Entries are ranked by what their way is worth beyond the segment too, so a heavy boat may do better than the plain search.
        Assert.InRange(Plan(course, onePass: true).DurationS / plainS, seed % 2 == 0 ? 0.999 : 0.98, 1.001);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_kernel_times_a_line_as_replay_does(int seed)
    {
        CourseProblem course = Race(seed);
        using var pool = new WorkerPool(1, default);
        var grid = new GridCourse(new CourseSearch(course, new(), new(course), pool, default), CourseRow.Lay(course, 12, 32, 1.6));
        Station[][] layers = [.. grid.Rows.Select((row, n) =>
            Enumerable.Range(0, row.Nodes).Select(node => new Station(n, row.FirstM + (node * row.StepM))).ToArray())];

        Line line = new GridSweep(grid, new LayerStep(grid, pool), 32).Run(layers)!;

        Near(CourseValidator.Judge(course, line.Curves(grid.Rows))!.DurationS, line.Seconds, 0.003);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Refinement_and_polish_never_lose(int seed) =>
        Assert.True(Plan(Race(seed, reach: 32)).DurationS <= Plan(Race(seed, reach: 32), onePass: true).DurationS);

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void The_line_does_not_depend_on_the_number_of_threads(int seed)
    {
        CoursePlan alone = Plan(Race(seed));

        Assert.Equal(alone.Track, Plan(Race(seed), threads: 2).Track);
        Assert.Equal(alone.Track, Plan(Race(seed), threads: 5).Track);
    }

    [Theory]
    [Trait("Category", "Simd")]
    [ClassData(typeof(VectorWidths))]
    public void Every_vector_width_finds_the_same_time(int bits)
    {
        Simd.Require(bits);

        Near(411.25, Plan(Beat(Steady(5), new() { Columns = 32 }), onePass: true, bits: bits).DurationS, 0.005);
        foreach (CourseProblem course in new[] { Race(0), Race(1) })
            Near(Plan(course, bits: 128).DurationS, Plan(course, bits: bits).DurationS, 1e-4);
    }

    [Fact]
    public void An_OpenCL_device_finds_the_same_time_as_the_processor()
    {
        Assert.SkipWhen(OpenCLDevice.All().Count == 0, "OpenCL is not installed.");
        using OpenCLDevice device = OpenCLDevice.First();
        CourseProblem[] courses = [Beat(Steady(5), new() { Columns = 32 }), Beat(Steady(30), new() { Columns = 30, Reach = 1 }, Keelboat),
            .. Enumerable.Range(0, 6).Select(seed => Race(seed))];

        foreach (CourseProblem course in courses)
            Near(Plan(course, onePass: true).DurationS, Plan(course, onePass: true, device: device).DurationS, 5e-4);
        Near(Plan(courses[0]).DurationS, Plan(courses[0], device: device).DurationS, 1e-4);
        Assert.False(Try(Beat(Steady(0, 0), new() { Columns = 32 }), device: device).HasPlan);
    }

    /// <summary>The published algorithm, with no bound, table or estimate.</summary>
    private static double Exhaustive(CourseProblem course, List<CourseRow> rows)
    {
        var simulator = new Simulator(course, 1e-5);
        List<(Vector From, Vector To, double Seconds, double WayMs)> segments = [(rows[0].Origin, rows[0].Origin, 0, 0)];
        foreach (CourseRow row in rows.Skip(1))
        {
            segments = [.. segments.Where(one => double.IsFinite(one.Seconds)).GroupBy(one => one.To).SelectMany(into =>
                Enumerable.Range(0, row.Nodes).Select(row.Node).Select(to => into.Select(before =>
                {
                    Vector last = (before.To - before.From).Unit, next = to - before.To;
                    double twaRad = Way.At(course, before.To, last, before.Seconds, before.WayMs).TwaRad;
                    double wayMs = before.WayMs * course.Boat.KeptInTurn(twaRad, Math.Atan2(last.Cross(next), last.Dot(next)));
                    (double seconds, wayMs) = simulator.Sail(Curve.Line(before.To, to), before.Seconds, wayMs, deadlineS: 250);
                    return (From: before.To, To: to, Seconds: seconds, WayMs: wayMs);
                }).MinBy(one => one.Seconds)))];
        }

        return segments.Min(one => one.Seconds);
    }
}
