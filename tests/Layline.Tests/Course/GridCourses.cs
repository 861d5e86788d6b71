using Layline.Course;
using Layline.Geometry;
using Layline.Sea;
using Layline.Tests.Support;
using Layline.Vessels;

namespace Layline.Tests.Course;

/// <summary>Courses and planners for the grid method's tests.</summary>
internal static class GridCourses
{
    public static Sailboat PaperBoat { get; } = Sailboat.LinearThrust(0.03, 0.005, 0.7);

    public static Sailboat Keelboat { get; } = Sailboat.FromPolar(Boats.Skiff, 2000);

    /// <summary>6 kn on any heading, and so light that it gathers way within a few metres.</summary>
    public static Sailboat Launch { get; } = Sailboat.FromPolar(Boats.Launch, 1);

    public static PlaneFlow Steady(double fromDeg, double speedMs = 12) => PlaneFlow.Uniform(Velocity.From(fromDeg, speedMs));

    public static CourseProblem Beat(PlaneFlow wind, CourseGrid? grid = null, Sailboat? boat = null) =>
        new(boat ?? PaperBoat, wind, new(0, 0), new Mark(new(0, 500))) { Grid = grid ?? new() };

    public static ShiftyWind Shifty(Random random) => new(random.Between(7, 12), random.Between(-20, 20))
    {
        Oscillations = [new(random.Between(3, 12), random.Between(80, 300), random.Between(0, 360))],
        Gusts = [new(new(random.Between(-100, 100), random.Between(100, 400)), 150, random.Between(-2, 3), random.Between(-10, 10), 1)],
        Gradient = new(90, random.Between(-3, 3), random.Between(-10, 10)),
    };

    /// <summary>A triangle in shifting wind and a current, with an obstacle on the beat and a boundary. Boats alternate by seed.</summary>
    public static CourseProblem Race(int seed, int? reach = null)
    {
        var random = new Random(seed);
        (Rounding leave, double side) = random.Next(2) == 0 ? (Rounding.Port, -1) : (Rounding.Starboard, 1);
        Mark windward = new(new(random.Between(-40, 40), 400), leave), wing = new(new(side * 200, random.Between(150, 250)), leave);
        return new CourseProblem(seed % 2 == 0 ? PaperBoat : Keelboat, Shifty(random), new(0, 0), windward, wing, new Mark(new(0, 0)))
        {
            Current = PlaneFlow.Uniform(Velocity.Towards(random.Between(0, 360), random.Between(0, 0.3))),
            Obstacles = [Shape.Circle(new(random.Between(-60, 60), 200), 30)],
            Boundary = Shape.Polygon(new(-260, -60), new(260, -60), new(260, 480), new(-260, 480)),
            MarginM = 2,
            Grid = new() { Rows = 12, Columns = 32, Reach = reach },
        };
    }

    public static Outcome<CoursePlan> Try(
        CourseProblem course, bool onePass = false, int threads = 1, int? bits = null, CourseDevice? device = null) => new CoursePlanner
        {
            Method = CourseMethod.Grid,
            Refinements = onePass ? 0 : null,
            Polish = !onePass,
            Threads = threads,
            VectorBits = bits ?? Layline.Numerics.Lanes.WidestBits,
            Device = device,
        }.Plan(course, TestContext.Current.CancellationToken);

    public static CoursePlan Plan(
        CourseProblem course, bool onePass = false, int threads = 1, int? bits = null, CourseDevice? device = null)
    {
        Outcome<CoursePlan> outcome = Try(course, onePass, threads, bits, device);
        Assert.True(outcome.HasPlan, outcome.Reason?.Message);
        return outcome.Plan;
    }

    public static void Near(double expected, double actual, double share) => Assert.Equal(expected, actual, share * expected);
}
