using Layline.Course;
using Layline.Geometry;
using Layline.Sea;
using Layline.Vessels;
using static Layline.Tests.Course.GridCourses;

namespace Layline.Tests.Course;

public class GridChoiceTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 6)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_finer_grid_of_straight_lines_is_never_slower(int seed)
    {
        var random = new Random(seed);
        (ShiftyWind wind, var grid) = (Shifty(random), new CourseGrid { Rows = random.Next(3, 20), Columns = random.Next(2, 40) });
        double slowestS = double.MaxValue;
        for (int step = 0; step < 3; step++)
        {
            double seconds = Plan(Beat(wind, grid, seed % 2 == 0 ? PaperBoat : Keelboat)).DurationS;
            Assert.InRange(seconds, 0, slowestS);
            (slowestS, grid) = (seconds, new CourseGrid { Rows = grid.Rows + random.Next(22), Columns = grid.Columns + random.Next(44) });
        }
    }

    [Fact]
    public void A_tide_that_leaves_no_smooth_line_gets_one_with_corners_unless_splines_were_named()
    {
        CourseProblem course = FoulTide(1.43);
        Assert.False(With(course, CourseMethod.Spline).HasPlan);

        Outcome<CoursePlan> outcome = With(course, CourseMethod.Automatic);
        Assert.Equal(Plan(course).DurationS, outcome.Plan?.DurationS);
        Assert.Equal(CourseMethod.Grid, outcome.Plan?.Method);
        Assert.Equal(Codes.CourseCorners, Assert.Single(outcome.Warnings).Code);
    }

    [Fact]
    public void A_line_that_is_held_only_by_creeping_across_the_tide_is_doubted_and_never_chosen()
    {
        CourseProblem course = FoulTide(1.6);
        Assert.Contains(Try(course).Warnings, warning => warning.Code == Codes.CourseAdrift);
        Assert.False(With(course, CourseMethod.Automatic).HasPlan);
    }

    [Theory]
    [InlineData(CourseMethod.Spline, null, null, null, null)]
    [InlineData(CourseMethod.Spline, 80, null, null, null)]
    [InlineData(CourseMethod.Spline, 8, null, null, "columns")]
    [InlineData(CourseMethod.Spline, null, 60.0, null, "grid.widthM")]
    [InlineData(CourseMethod.Spline, null, null, 3, "grid.reach")]
    [InlineData(CourseMethod.Grid, 8, null, null, "128 columns")]
    [InlineData(CourseMethod.Grid, 32, null, 3, null)]
    public void A_key_of_the_grid_that_is_passed_over_is_named(CourseMethod method, int? columns, double? widthM, int? reach, string? named)
    {
        var course = new CourseProblem(Keelboat, Steady(90, 5), new(0, 0), new Mark(new(0, 300)))
        {
            Obstacles = [Shape.Circle(new(0, 150), 50)],
            Grid = new() { Columns = columns, WidthM = widthM, Reach = reach, Rows = method == CourseMethod.Grid ? 12 : null },
        };
        Outcome<CoursePlan> outcome = With(course, method);
        Assert.True(outcome.HasPlan);
        List<Notice> warnings = [.. outcome.Warnings.Where(warning => warning.Code == Codes.GridUnused)];
        if (named is null)
            Assert.Empty(warnings);
        else
            Assert.Contains(named, Assert.Single(warnings).Message, StringComparison.Ordinal);
    }

    private static CourseProblem FoulTide(double speedMs)
    {
        var polar = new Polar("keelboat", [6, 12, 20], [32, 44, 60, 90, 120, 150, 180],
            [[2.6, 4.3, 4.7], [3.9, 5.7, 6.1], [4.7, 6.4, 6.9], [5.1, 6.9, 8.2], [4.8, 7.1, 9.7], [3.4, 6.1, 8.8], [2.5, 4.9, 7.1]]);
        return new CourseProblem(Sailboat.FromPolar(polar, 1770), Steady(0, 6.1), new(0, 0), new Mark(new(0, 156)))
        {
            Current = PlaneFlow.Uniform(Velocity.Towards(175, speedMs)),
        };
    }

    private static Outcome<CoursePlan> With(CourseProblem course, CourseMethod method) =>
        new CoursePlanner { Method = method, Threads = 1 }.Plan(course, TestContext.Current.CancellationToken);
}
