using Layline.Course;
using Layline.Geometry;
using Layline.Sea;
using Layline.Tests.Support;
using static Layline.Tests.Course.GridCourses;

namespace Layline.Tests.Course;

public class GridWaterTests
{
    private const double LaunchMs = 6 * 1852.0 / 3600;

    [Theory]
    [InlineData(0)]
    [InlineData(90)]
    [InlineData(140)]
    [InlineData(180)]
    public void In_an_even_current_the_time_is_that_of_the_triangle_of_velocities(double towardsDeg)
    {
        Velocity set = Velocity.Towards(towardsDeg, 1.5);
        double wayMs = Math.Sqrt((LaunchMs * LaunchMs) - (set.EastMs * set.EastMs));
        var course = new CourseProblem(Launch, Steady(270), new(0, 0), new Mark(new(0, 500)))
        {
            Current = PlaneFlow.Uniform(set),
            StartSpeedMs = wayMs,
        };

        Near(500 / (wayMs + set.NorthMs), Plan(course).DurationS, 1e-4);
    }

    [Fact]
    public void In_a_sheared_current_the_time_is_Zermelos()
    {
        // With a fair current of shear × x, the tangent of the heading falls evenly in time, here from 1 to −1.
        const double Shear = 0.01;
        double lengthM = LaunchMs / Shear * (Math.Sqrt(2) + Math.Asinh(1));
        var course = new CourseProblem(Launch, Steady(270), new(0, 0), new Mark(new(0, lengthM)))
        {
            Current = new GriddedFlow([-200, 400], [0], [0], [new(0, -200 * Shear), new(0, 400 * Shear)]),
            StartSpeedMs = LaunchMs,
        };

        // The boat's way is reckoned along its track, so it lags a little as the current across the track changes.
        Near(2 / Shear, Plan(course).DurationS, 0.005);
    }

    [Fact]
    public void A_line_round_a_circle_is_two_tangents_and_an_arc()
    {
        var course = new CourseProblem(Launch, Steady(270), new(0, 0), new Mark(new(0, 500)))
        {
            Obstacles = [Shape.Circle(new(0, 250), 90)],
            MarginM = 10,
            StartSpeedMs = LaunchMs,
        };

        CoursePlan plan = Plan(course);

        Assert.InRange(plan.DistanceM / ((2 * Math.Sqrt((250 * 250) - (100 * 100))) + (200 * Math.Asin(0.4))), 1, 1.001);
    }

    [Fact]
    public void A_narrow_channel_is_beaten_up_in_short_tacks()
    {
        var course = new CourseProblem(PaperBoat, Steady(0), new(0, 0), new Mark(new(0, 500)))
        {
            Boundary = Shape.Polygon(new(-30, -10), new(30, -10), new(30, 510), new(-30, 510)),
        };

        CoursePlan plan = Plan(course);

        Assert.All(plan.Track, point => Assert.InRange(point.At.X, -30, 30));
        Assert.InRange(plan.Tacks, 7, 9);
    }

    [Theory]
    [InlineData(Rounding.Port, 0, 0)]
    [InlineData(Rounding.Starboard, 0, 0)]
    [InlineData(Rounding.Port, -300, 300)]
    [InlineData(Rounding.Starboard, -300, 200)]
    [InlineData(Rounding.Port, 0, 600)]
    [InlineData(Rounding.Port, 200, 600)]
    public void A_mark_is_left_on_its_side_with_its_room_and_with_way_on(Rounding leave, double finishX, double finishY)
    {
        var mark = new Mark(new(0, 300), leave) { RoomM = 8 };
        var course = new CourseProblem(Keelboat, Steady(75, 6), new(0, 0), mark, new Mark(new(finishX, finishY)));

        CoursePlan plan = Plan(course);

        // Seen from the mark, a boat that leaves it to port goes anticlockwise, by the angle between the legs on that side.
        Vector[] bearings = [.. plan.Track.Select(point => point.At.Vector - mark.At.Vector)];
        double swept = bearings.Zip(bearings.Skip(1), (a, b) => Math.Atan2(a.Cross(b), a.Dot(b))).Sum();
        Assert.InRange(leave == Rounding.Port ? swept : -swept, Math.PI / 2, 2.5 * Math.PI);

        // The straight line to a finish in the east already leaves the mark to port, so that boat need not come close.
        Assert.InRange(bearings.Min(bearing => bearing.Length), 8, finishX > 0 ? 100 : 20);
        Assert.True(plan.Track.MinBy(point => Math.Abs(point.TimeS - plan.MarkTimesS[0]))!.SpeedMs > 1);
    }

    [Fact]
    public void A_mark_with_more_room_than_lies_between_rows_can_be_passed_on_the_inside_of_a_bend()
    {
        var course = new CourseProblem(
            Launch, Steady(0), new(0, 0), new Mark(new(0, 300), Rounding.Starboard) { RoomM = 60 }, new Mark(new(-260, 450)));

        Assert.InRange(Plan(course).DistanceM, new Vector(-260, 450).Length, 600);
    }

    [Fact]
    public void A_mark_behind_a_wall_is_named()
    {
        var course = new CourseProblem(PaperBoat, Steady(90), new(0, 0), [new(new(0, 200)), new(new(0, 400)), new(new(0, 600))])
        {
            Obstacles = [Shape.Polygon(new(-900, 300), new(900, 300), new(900, 301), new(-900, 301))],
        };

        Notice reason = Try(course).Reason!;

        Assert.Equal(Codes.MarkUnreachable, reason.Code);
        Assert.StartsWith("marks[1]", reason.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_current_that_the_boat_cannot_stem_leaves_no_plan()
    {
        var course = new CourseProblem(Launch, Steady(90), new(0, 0), new Mark(new(0, 200))) { Current = Steady(0, 3.2) };

        Assert.Contains("current", Try(course).Reason!.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_current_that_the_boat_only_just_stems_is_crept_against()
    {
        var course = new CourseProblem(Launch, Steady(90), new(0, 0), new Mark(new(0, 20)))
        {
            // The closed form is for the straight line, which the boundary holds the boat to.
            Boundary = Shape.Polygon(new(-1e-4, -1), new(1e-4, -1), new(1e-4, 21), new(-1e-4, 21)),
            Current = Steady(0, LaunchMs - 0.02),
            StartSpeedMs = LaunchMs,
        };

        Near(20 / 0.02, Plan(course).DurationS, 1e-3);
    }

    [Fact]
    public void A_close_reach_from_a_rounding_is_found_though_the_first_grids_next_heading_is_head_to_wind()
    {
        var course = new CourseProblem(Keelboat, Steady(125, 6), new(0, 0), new Mark(new(0, 3000), Rounding.Port), new Mark(new(0, 0)));
        static double LegS(double twaDeg) => 3000 / Keelboat.SteadyMs(6, double.DegreesToRadians(twaDeg));

        Near(LegS(125) + LegS(55), Plan(course).DurationS, 0.02);
    }

    [Fact]
    public void A_becalmed_boat_waits_for_the_wind()
    {
        var filling = new ShiftyWind(0, 90) { Shifts = [new(AtS: 100, OverS: 2, VeerDeg: 0, GainMs: 12)] };

        Near(101 + Plan(Beat(Steady(90))).DurationS, Plan(Beat(filling)).DurationS, 0.003);
        Assert.False(Try(Beat(Steady(90, 0))).HasPlan);
    }

    [Theory]
    [MemberData(nameof(GridSearchTests.Seeds), MemberType = typeof(GridSearchTests))]
    public void Turning_and_moving_the_whole_course_changes_no_time(int seed)
    {
        var random = new Random(seed);
        (double windDeg, double lengthM) = (random.Between(0, 360), random.Between(30, 3000));
        double Seconds(double turnDeg, Vector origin)
        {
            PlanePoint At(double x, double y) => new(origin + (new Vector(x, y) * lengthM).OutOf(Velocity.Towards(turnDeg, 1).Vector));
            return Plan(new CourseProblem(seed % 2 == 0 ? PaperBoat : Keelboat, Steady(windDeg + turnDeg, 8), At(0, 0),
                new Mark(At(0, 1), Rounding.Starboard), new Mark(At(0.8, 0.5)))).DurationS;
        }

        Near(Seconds(0, default), Seconds(random.Between(0, 360), new(random.Between(-1e6, 1e6), 5e6)), 0.002);
    }
}
