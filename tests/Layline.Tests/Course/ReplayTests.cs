using Layline.Course;
using Layline.Course.Replay;
using Layline.Geometry;
using Layline.Sea;
using Layline.Tests.Support;
using Layline.Vessels;

namespace Layline.Tests.Course;

public sealed class ReplayTests
{
    private const double LaunchMs = 6 * 1852 / 3600.0;

    // A cubic metre of water, so that it carries its way for 15 m.
    private static readonly Sailboat Launch = Sailboat.FromPolar(Boats.Launch, 1025);
    private static readonly Sailboat PaperBoat = Sailboat.LinearThrust(0.03, 0.005, 0.7);
    private static readonly PlaneFlow Northerly = new ShiftyWind(5, 0);

    [Theory]
    [InlineData(3)]
    [InlineData(400)]
    public void From_rest_the_time_is_that_of_the_closed_form(double lengthM)
    {
        // v = V·tanh(V·t / 2L), so s = 2L·ln cosh(V·t / 2L).
        CoursePlan plan = Sail(new CourseProblem(Launch, Northerly, default, To(lengthM, 0)))!;
        Assert.Equal(30 / LaunchMs * Math.Acosh(Math.Exp(lengthM / 30)), plan.DurationS, 1e-4);
        Assert.Equal(lengthM, plan.DistanceM, 1e-5);
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(0, -1)]
    [InlineData(1.5, 0)]
    [InlineData(-1, 0.5)]
    public void A_current_gives_the_triangle_of_velocities(double eastMs, double northMs)
    {
        double wayMs = Math.Sqrt((LaunchMs * LaunchMs) - (eastMs * eastMs));
        var course = new CourseProblem(Launch, Northerly, default, To(0, 300))
        {
            Current = PlaneFlow.Uniform(new Velocity(eastMs, northMs)),
            StartSpeedMs = wayMs,
        };
        CoursePlan plan = Sail(course)!;
        Assert.Equal(300 / (wayMs + northMs), plan.DurationS, 1e-4);
        Assert.Equal(-eastMs, LaunchMs * double.SinPi(plan.Track[^1].HeadingDeg / 180), 1e-5);
    }

    [Fact]
    public void A_boat_that_cannot_stem_the_current_has_no_plan() => Assert.Null(
        Sail(new CourseProblem(Launch, Northerly, default, To(0, 300)) { Current = PlaneFlow.Uniform(new Velocity(0, -4)) }));

    [Fact]
    public void The_papers_boat_beats_at_its_known_best() =>
        Assert.Equal(1.9053, PaperBoat.SteadyMs(12, double.DegreesToRadians(41.63)), 2e-4);

    [Theory]
    [InlineData(11, 1)]
    [InlineData(30, 0.5625)]
    [InlineData(-45, 0.25)]
    [InlineData(61, 0)]
    public void The_papers_boat_loses_speed_in_a_turn_by_its_equation_13(double turnDeg, double kept) =>
        Assert.Equal(kept, PaperBoat.KeptInTurn(1, double.DegreesToRadians(turnDeg)), 1e-12);

    [Fact]
    public void A_tack_costs_more_than_the_same_turn_off_the_wind_and_alike_on_either_side()
    {
        Sailboat sloop = Sailboat.FromPolar(Boats.Sloop, 3000);
        double tack = sloop.KeptInTurn(-Math.PI / 4, Math.PI / 2), bearAway = sloop.KeptInTurn(Math.PI / 4, Math.PI / 2);
        Assert.InRange(tack, 0.5, bearAway - 0.1);
        Assert.Equal(tack, sloop.KeptInTurn(Math.PI / 4, -Math.PI / 2), 1e-12);
    }

    [Fact]
    public void A_beat_names_its_tacks()
    {
        CoursePlan plan = Sail(new CourseProblem(PaperBoat, new ShiftyWind(12, 0), default, To(0, 200)), (100, 100))!;
        Assert.Equal((1, 0), (plan.Tacks, plan.Gybes));
        Assert.Equal((Layline.Passage.Tack.Port, Layline.Passage.Tack.Starboard), (plan.Track[0].Tack, plan.Track[^1].Tack));
        Assert.Contains(plan.Track, at => at.At == new PlanePoint(100, 100) && at.SpeedMs == 0);
    }

    [Theory]
    [InlineData(Rounding.Port, 10, true)]
    [InlineData(Rounding.Port, -10, false)]
    [InlineData(Rounding.Starboard, -10, true)]
    [InlineData(Rounding.Starboard, 10, false)]
    [InlineData(Rounding.Port, 4, false)]
    public void A_mark_must_be_rounded_on_its_side_and_with_room(Rounding leave, double firstX, bool passes)
    {
        var course = new CourseProblem(Launch, Northerly, default, new Mark(new(0, 100), leave), To(0, 1));
        Assert.Equal(passes, Sail(course, (firstX, 110), (-firstX, 110)) is not null);
    }

    [Fact]
    public void The_search_and_the_validator_agree_on_what_is_clear()
    {
        var random = new Random(3);
        var course = new CourseProblem(Launch, Northerly, default, To(0, 100))
        {
            Obstacles = [Shape.Circle(new(10, 30), 6), Shape.Polygon(new(-30, 60), new(5, 62), new(-10, 66), new(-30, 80))],
            Boundary = Shape.Circle(new(0, 50), 60),
            MarginM = 1,
        };
        var fairway = new Fairway(course);
        int clear = 0;
        for (int trial = 0; trial < 200; trial++)
        {
            Vector Tangent() => new(random.Between(-400, 400), random.Between(50, 200));
            var curve = new Curve(default, Tangent(), new(0, 100), Tangent());
            bool sampled = Enumerable.Range(0, 2001).All(n => fairway.Holds(curve.At(n / 2000.0)));
            Assert.Equal((sampled, sampled), (fairway.IsClear(curve), CourseValidator.Judge(course, [curve]) is not null));
            clear += sampled ? 1 : 0;
        }

        Assert.InRange(clear, 10, 190);
    }

    private static Mark To(double x, double y) => new(new PlanePoint(x, y));

    private static CoursePlan? Sail(CourseProblem course, params (double X, double Y)[] corners)
    {
        Vector[] places = [course.Start.Vector, .. corners.Select(at => new Vector(at.X, at.Y)), course.Marks[^1].At.Vector];
        return CourseValidator.Judge(course, [.. places.Zip(places[1..], Curve.Line)]);
    }
}
