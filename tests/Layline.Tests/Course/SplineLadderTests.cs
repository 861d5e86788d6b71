using Layline.Course;
using Layline.Course.Splines;
using Layline.Geometry;
using Layline.Sea;
using Layline.Tests.Support;
using Layline.Vessels;
using static Layline.Tests.Course.GridCourses;

namespace Layline.Tests.Course;

public class SplineLadderTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 8)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Any_grid_has_a_plan_and_a_finer_one_is_never_slower(int seed)
    {
        var random = new Random(seed);
        (ShiftyWind wind, double metres) = (Shifty(random), random.Between(150, 600));
        var boat = Sailboat.FromPolar(Boats.Skiff, 100 * Math.Pow(100, random.NextDouble()));
        Mark[] marks = seed % 4 == 0 ? [new(new(0, metres), Rounding.Port), new(new(0, 0))] : [new(new(0, metres))];
        Shape[] obstacles = seed % 2 == 0 ? [] : [Shape.Circle(new(random.Between(-20, 20), metres / 2), metres / 10)];
        var grid = new CourseGrid { Rows = random.Next(3, 8), Columns = random.Next(2, 8), WidthM = seed % 3 == 0 ? metres / 8 : null };
        double slowestS = double.MaxValue;
        for (int step = 0; step < 3; step++)
        {
            double seconds = Seconds(new(boat, wind, new(0, 0), marks) { Obstacles = obstacles, Grid = grid }, polish: seed != 2);
            Assert.InRange(seconds, 0, slowestS);
            slowestS = seconds;
            int? slopes = seed > 4 ? 8 + (4 * step) : null;
            grid = grid with { Rows = grid.Rows + random.Next(14), Columns = grid.Columns + random.Next(50), Slopes = slopes };
        }
    }

    [Fact]
    public void The_finest_grid_is_no_slower_than_the_papers()
    {
        // Searched alone, with rows closer than the boat can turn, it gives a line that is 5% slower.
        var polar = new Polar("keelboat", [6, 12, 20], [32, 44, 60, 90, 120, 150, 180],
            [[2.6, 4.3, 4.7], [3.9, 5.7, 6.1], [4.7, 6.4, 6.9], [5.1, 6.9, 8.2], [4.8, 7.1, 9.7], [3.4, 6.1, 8.8], [2.5, 4.9, 7.1]]);
        Gust gust = new(new(-100, 400), 160, 2, 0, 1.5);
        var wind = new ShiftyWind(5, 5) { Oscillations = [new(10, 240)], Gusts = [gust], Gradient = new(90, 1) };
        double With(int rows, int columns) => Seconds(new(Sailboat.FromPolar(polar, 1100), wind, new(0, 0), new Mark(new(0, 500)))
        {
            StartSpeedMs = 2.5,
            Grid = new() { Rows = rows, Columns = columns },
        });
        Assert.InRange(With(256, 512), 0, With(32, 128));
    }

    [Theory]
    [InlineData(89, 2, null, null)]
    [InlineData(4, 20, 60.0, null)]
    [InlineData(9, 28, 500.0, 1)]
    public void An_island_is_passed_though_the_given_grid_has_no_way_round(int rows, int columns, double? widthM, int? reach)
    {
        var course = new CourseProblem(Launch, Steady(90), new(0, 0), new Mark(new(0, 500)))
        {
            Obstacles = [Shape.Circle(new(0, 100), 70)],
            Grid = new() { Rows = rows, Columns = columns, WidthM = widthM, Reach = reach },
        };

        // Two tangents and the arc between them, at 6 kn.
        double shortestM = Math.Sqrt(5100) + Math.Sqrt(155_100) + (70 * (Math.Asin(0.7) + Math.Asin(0.175)));
        Near(shortestM / (6 / Earth.KnotsPerMs), Seconds(course), 0.02);
    }

    [Fact]
    public void A_gap_between_the_usual_columns_is_found()
    {
        static Shape Wall(double west, double east) => Shape.Polygon(new(west, 235), new(east, 235), new(east, 275), new(west, 275));
        var course = new CourseProblem(Launch, Steady(90), new(0, 0), new Mark(new(0, 500)))
        {
            Obstacles = [Wall(-3000, 1), Wall(4, 3000)],
        };
        Near(500 / (6 / Earth.KnotsPerMs), Seconds(course), 0.01);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Doubling_the_columns_of_the_papers_search_never_loses(int seed)
    {
        double[] seconds = [.. ((int[])[48, 24, 12]).Select(columns => Seconds(Papers(seed, columns), polish: false))];
        Assert.Equal(seconds.Order(), seconds);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Simulating_only_the_contenders_does_as_well_as_simulating_every_node(int seed)
    {
        // An odd number of columns has no coarser grid within it.
        CourseProblem course = Papers(seed, 41);
        SplineSearch published = PaperExperiment.Assisted(course, 1);
        (double bestS, long evaluations) = PaperExperiment.Planned(course, 1);
        Assert.InRange(bestS, 0, 1.001 * published.BestS);
        Assert.InRange(evaluations, 1, published.Evaluations);
        Assert.Equal((bestS, evaluations), PaperExperiment.Planned(course, 3));
    }

    [Fact]
    public void The_papers_search_says_when_its_own_grid_has_no_line()
    {
        var course = new CourseProblem(Keelboat, Steady(90), new(0, 0), new Mark(new(0, 500)))
        {
            Obstacles = [Shape.Circle(new(0, 250), 70)],
            Grid = new() { Rows = 9, Columns = 8, Slopes = 5, WidthM = 100 },
        };
        Outcome<CoursePlan> outcome = new CoursePlanner { Polish = false }.Plan(course, TestContext.Current.CancellationToken);
        Assert.Contains("Leave out grid.slopes", outcome.Reason?.Message);
    }

    private static CourseProblem Papers(int seed, int columns) =>
        Beat(Shifty(new(seed)), new() { Rows = 14, Columns = columns, Slopes = 8, WidthM = 400 }, Keelboat);

    private static double Seconds(CourseProblem course, bool polish = true)
    {
        var planner = new CoursePlanner { Threads = 1, Polish = polish };
        Outcome<CoursePlan> outcome = planner.Plan(course, TestContext.Current.CancellationToken);
        Assert.True(outcome.HasPlan, outcome.Reason?.Message);
        return outcome.Plan.DurationS;
    }
}
