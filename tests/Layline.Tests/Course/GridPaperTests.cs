using Layline.Course;
using Layline.Course.Replay;
using Layline.Geometry;
using static Layline.Tests.Course.GridCourses;

namespace Layline.Tests.Course;

public class GridPaperTests
{
    [Theory]
    [InlineData(5, 8, 1212.32)]
    [InlineData(5, 16, 655.36)]
    [InlineData(5, 32, 411.25)]
    [InlineData(5, 64, 357.85)]
    [InlineData(5, 128, 352.17)]
    [InlineData(30, 8, 331.35)]
    [InlineData(30, 16, 331.35)]
    [InlineData(30, 32, 331.35)]
    [InlineData(30, 64, 331.35)]
    [InlineData(30, 128, 314.65)]
    public void One_pass_gives_the_times_in_the_papers_tables(double windDeg, int columns, double seconds) =>
        Near(seconds, Plan(Beat(Steady(windDeg), new() { Columns = columns }), onePass: true).DurationS, 0.005);

    [Theory]
    [InlineData(5, 128)]
    [InlineData(30, 128)]
    [InlineData(0, 128)]
    [InlineData(-17, 128)]
    [InlineData(34, 128)]
    [InlineData(-29, 64)]
    [InlineData(37, 64)]
    [InlineData(36, 32)]
    public void The_polish_does_as_well_as_the_best_single_tack_on_a_row(double windDeg, int columns)
    {
        // A reach, though it rules out nothing, keeps the search to these columns.
        CourseProblem course = Beat(Steady(windDeg), new() { Columns = columns, Reach = columns });
        (Vector start, Vector finish, Vector eye) = (new(0, 0), new(0, 500), course.Wind.At(default(Vector), 0).Unit * -1);
        static bool IsOnRow(CoursePoint point) => Math.Abs(Math.IEEERemainder(point.At.Y, 500.0 / 31)) < 1e-6;
        double SettledS(Vector board) => board.Length / PaperBoat.SteadyMs(12, Math.Acos(Math.Min(board.Unit.Dot(eye), 1)));
        Vector tack = Enumerable.Range(1, 15)
            .SelectMany(row => Enumerable.Range(-120, 241).Select(x => new Vector(2 * x, row * 500.0 / 31)))
            .MinBy(corner => SettledS(corner) + SettledS(finish - corner));
        double oneTackS = CourseValidator.Judge(course, [Curve.Line(start, tack), Curve.Line(tack, finish)])!.DurationS;

        CoursePlan plan = Plan(course);

        Assert.InRange(plan.DurationS, 0.997 * oneTackS, 1.0002 * oneTackS);
        Assert.Equal(1, plan.Tacks);
        foreach ((CoursePoint before, CoursePoint after) in plan.Track.Zip(plan.Track.Skip(1)))
            Assert.True(Math.Abs(after.HeadingDeg - before.HeadingDeg) < 1e-6 || IsOnRow(after));
    }

    [Fact]
    public void Each_refinement_keeps_or_betters_the_time_and_one_does_what_twice_the_columns_do()
    {
        CourseProblem course = Beat(Steady(5), new() { Columns = 64 });
        double[] seconds = [.. Enumerable.Range(0, 5).Select(count =>
            new CoursePlanner { Refinements = count, Polish = false }.Plan(course, TestContext.Current.CancellationToken).Plan!.DurationS)];

        Assert.Equal(seconds.OrderDescending(), seconds);
        Near(352.17, seconds[1], 0.005);
        Assert.True(seconds[^1] < 352.17);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Reach_limits_how_far_a_segment_goes_sideways(bool onePass)
    {
        CoursePlan plan = Plan(Beat(Steady(5), new() { Reach = 2 }), onePass);

        double steepestDeg = plan.Track.Max(point => Math.Abs(Math.IEEERemainder(point.HeadingDeg, 360)));
        Assert.Equal(double.RadiansToDegrees(Math.Atan2(2 * 6.25, 500.0 / 31)), steepestDeg, 0.02);
        Assert.True(plan.DurationS > Plan(Beat(Steady(5)), onePass).DurationS + 1);
    }

    [Fact]
    public void A_reach_that_the_best_line_keeps_within_changes_nothing()
    {
        CoursePlan free = Plan(Beat(Steady(5)), onePass: true);
        double slope = free.Track.Max(point => Math.Abs(Math.Tan(double.DegreesToRadians(point.HeadingDeg))));
        int reach = (int)Math.Round(slope * 500 / 31 / 6.25);

        Assert.InRange(reach, 2, 8);
        Near(free.DurationS, Plan(Beat(Steady(5), new() { Reach = reach }), onePass: true).DurationS, 1e-5);
    }

    [Fact]
    public void A_grid_past_the_limit_is_refused_by_its_key()
    {
        InputException fault = Assert.Throws<InputException>(() => Try(Beat(Steady(5), new() { Rows = 256, Columns = 512 })));

        Assert.Equal("grid.columns", fault.Key);
        Assert.Contains("10,000,000", fault.Message, StringComparison.Ordinal);
    }
}
