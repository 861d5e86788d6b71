using Layline.Course;
using Layline.Geometry;
using Layline.Sea;
using Layline.Tests.Support;
using Layline.Vessels;
using static Layline.Tests.Course.GridCourses;

namespace Layline.Tests.Course;

public class SplineSearchTests
{
    // In 6 m/s of wind the sloop makes 3 m/s at any angle from 45°.
    private const double SpeedMs = 3;

    private static readonly Sailboat Sloop = Sailboat.FromPolar(Boats.Sloop, 1500);

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 10)];

    [Fact]
    public void A_reach_from_rest_is_straight_and_takes_the_closed_forms_time()
    {
        CoursePlan plan = Sail(Beat(Steady(90, 6), boat: Sloop));
        double carryM = ((PolarBoat)Sloop).CarryM;
        Near(2 * carryM / SpeedMs * Math.Acosh(Math.Exp(500 / 2 / carryM)), plan.DurationS, 1e-5);
        Assert.All(plan.Track, point => Assert.InRange(point.At.X, -0.1, 0.1));
    }

    [Theory]
    [InlineData(150, 100)]
    [InlineData(150, 3000)]
    [InlineData(1500, 600)]
    [InlineData(10_000, 300)]
    [InlineData(10_000, 3000)]
    public void A_beat_is_two_straight_boards_close_hauled_and_one_tight_tack(double displacementKg, double metres)
    {
        var boat = (PolarBoat)Sailboat.FromPolar(Boats.Sloop, displacementKg);
        CoursePlan plan = Sail(new(boat, Steady(0, 6), new(0, 0), new Mark(new(0, metres))) { StartSpeedMs = SpeedMs });

        // Shooting up at the finish can gain on the steady bound, but by less than the boat's carry.
        double boundS = metres / (SpeedMs * Math.Sqrt(0.5)), carryS = boat.CarryM / SpeedMs;
        Assert.InRange(plan.DurationS, boundS - carryS, (1.002 * boundS) + carryS);
        Assert.Equal((1, 0), (plan.Tacks, plan.Gybes));
        double tackM = plan.Track.First(point => point.Manoeuvre != Layline.Passage.Manoeuvre.None).DistanceM, nearM = 2 * boat.CarryM;
        Assert.All(plan.Track.Where(point => Math.Abs(point.DistanceM - tackM) > nearM && plan.DistanceM - point.DistanceM > nearM),
            point => Assert.InRange(point.TwaDeg, 43, 48));
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(180, 1)]
    [InlineData(90, 0.8)]
    public void A_current_adds_to_the_speed_through_the_water(double towardsDeg, double currentMs)
    {
        Velocity set = Velocity.Towards(towardsDeg, currentMs);
        double speedMs = 6 / Earth.KnotsPerMs, wayMs = Math.Sqrt((speedMs * speedMs) - (set.EastMs * set.EastMs));
        var course = new CourseProblem(Launch, Steady(90, 6), new(0, 0), new Mark(new(0, 500)))
        {
            StartSpeedMs = wayMs,
            Current = PlaneFlow.Uniform(set),
        };
        Near(500 / (wayMs + set.NorthMs), Sail(course).DurationS, 1e-3);
    }

    [Theory]
    [InlineData(Rounding.Port, 1)]
    [InlineData(Rounding.Starboard, -1)]
    public void A_mark_is_rounded_on_its_side_and_speed_is_carried_round(Rounding leave, int side)
    {
        CoursePlan plan = Sail(new(Sloop, Steady(90 * side, 6), new(0, 0), new Mark(new(0, 300), leave), new Mark(new(0, 0))));
        CoursePoint furthest = plan.Track.MaxBy(point => point.At.Y)!;
        Assert.InRange(furthest.At.Y, 304.9, 315);
        Assert.InRange(furthest.SpeedMs, SpeedMs / 2, SpeedMs);
        Assert.True(side * plan.Track.First(point => point.At.Y > 300).At.X > 0);
    }

    [Fact]
    public void A_line_turns_smoothly_over_a_mark_that_is_sailed_through()
    {
        CoursePlan plan = Sail(new(Sloop, Steady(90, 6), new(0, 0), new Mark(new(0, 300)), new Mark(new(0, 0))) { StartSpeedMs = SpeedMs });
        Assert.InRange(plan.DurationS, 200, 208);
    }

    [Theory]
    [InlineData(60)]
    [InlineData(230)]
    public void An_island_is_passed_on_its_tangents(double radiusM)
    {
        var course = new CourseProblem(Launch, Steady(90), new(0, 0), new Mark(new(0, 500)))
        {
            StartSpeedMs = 6 / Earth.KnotsPerMs,
            Obstacles = [Shape.Circle(new(0, 250), radiusM)],
        };
        double shortestM = 2 * (Math.Sqrt((250 * 250) - (radiusM * radiusM)) + (radiusM * Math.Asin(radiusM / 250)));
        Assert.InRange(Sail(course).DistanceM, shortestM - 0.1, 1.005 * shortestM);
    }

    [Fact]
    public void A_wall_longer_than_the_usual_rows_is_passed_on_a_wider_grid()
    {
        Shape wall = Shape.Polygon(new(-400, 240), new(400, 240), new(400, 260), new(-400, 260));
        CoursePlan plan = Sail(new(Launch, Steady(90), new(0, 0), new Mark(new(0, 500))) { Obstacles = [wall] });
        Near(20 + (2 * double.Hypot(400, 240)), plan.DistanceM, 0.01);
    }

    [Fact]
    public void The_leg_that_cannot_be_sailed_is_named()
    {
        Shape wall = Shape.Polygon(new(200, -2000), new(220, -2000), new(220, 2000), new(200, 2000));
        var course = new CourseProblem(Sloop, Steady(0, 6), new(0, 0), new Mark(new(100, 0)), new Mark(new(300, 0))) { Obstacles = [wall] };
        Assert.StartsWith("marks[1]", Attempt(course, new()).Reason?.Message);
        Assert.Equal(Codes.MarkUnreachable, Attempt(Beat(Steady(0, 0), new() { Columns = 16 }, Sloop), new()).Reason?.Code);
    }

    [Fact]
    public void Reach_limits_how_far_a_segment_goes_sideways()
    {
        // Rows are 50 m apart and columns 10 m, so a boat that sails no closer than 45° needs a reach of five.
        Outcome<CoursePlan> With(int reach) =>
            Attempt(Beat(Steady(0, 6), new() { Rows = 11, Columns = 40, WidthM = 400, Reach = reach }, Sloop), new() { Polish = false });
        Assert.False(With(1).Plan?.DurationS < 1.5 * With(6).Plan!.DurationS);
    }

    [Fact]
    public void Each_stage_keeps_or_betters_the_time()
    {
        double[] seconds = [.. new CoursePlanner[] { new() { Refinements = 0, Polish = false }, new() { Polish = false }, new() }
            .Select(planner => Sail(Race(3), planner).DurationS)];
        Assert.Equal(seconds.OrderDescending(), seconds);
        Assert.True(seconds[2] < seconds[0]);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_random_race_is_sailed_about_as_fast_as_on_the_grid(int seed)
    {
        CourseProblem race = Race(seed);
        var boat = Sailboat.FromPolar(Boats.Skiff, 100 * Math.Pow(100, seed / 9.0));
        var course = new CourseProblem(boat, race.Wind, race.Start, race.Marks)
        {
            Current = race.Current,
            Obstacles = race.Obstacles,
            Boundary = race.Boundary,
            MarginM = race.MarginM,
        };
        Assert.InRange(Sail(course).DurationS / Plan(course).DurationS, 0.95, 1.02);
    }

    [Theory]
    [InlineData(null)]
    [InlineData(5)]
    public void The_line_does_not_depend_on_the_threads(int? slopes)
    {
        CourseProblem course = Beat(Shifty(new(5)), new() { Rows = 10, Columns = 30, Slopes = slopes }, Keelboat);
        Assert.Equal(Sail(course, new() { Threads = 1 }).Track, Sail(course, new() { Threads = 3 }).Track);
    }

    [Theory]
    [Trait("Category", "Simd")]
    [ClassData(typeof(VectorWidths))]
    public void Every_width_finds_the_same_time(int bits)
    {
        Simd.Require(bits);
        CourseProblem course = Beat(Shifty(new(6)), new() { Rows = 10, Columns = 37, Slopes = 5 }, Keelboat);
        Near(Sail(course, new() { VectorBits = 128 }).DurationS, Sail(course, new() { VectorBits = bits }).DurationS, 1e-4);
    }

    [Fact]
    public void A_linear_thrust_boat_and_a_grid_past_the_limit_are_refused()
    {
        static string? Key(CourseProblem course) =>
            Assert.Throws<InputException>(() => Attempt(course, new() { Method = CourseMethod.Spline })).Key;
        Assert.Equal("boat.model", Key(Beat(Steady(5))));
        Assert.Equal("grid.columns", Key(Beat(Steady(5), new() { Rows = 256, Columns = 512, Slopes = 32 }, Sloop)));
        Assert.Equal("grid.columns", Key(Beat(Steady(5), new() { Rows = 10, Columns = 512, Slopes = 32 }, Sloop)));
    }

    private static Outcome<CoursePlan> Attempt(CourseProblem course, CoursePlanner planner) =>
        planner.Plan(course, TestContext.Current.CancellationToken);

    private static CoursePlan Sail(CourseProblem course, CoursePlanner? planner = null)
    {
        Outcome<CoursePlan> outcome = Attempt(course, planner ?? new() { Threads = 1 });
        return outcome.Plan ?? throw new InvalidOperationException(outcome.Reason?.Message);
    }
}
