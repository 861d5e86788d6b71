using Layline.Docking;
using Layline.Geometry;
using Layline.Sea;
using Layline.Vessels;

namespace Layline.Benchmarks.Docking;

/// <summary>
/// A docking after Chen and Perper's <i>Trajectory Optimization for an Autonomous Boat</i>. The first six are read from its figures, with
/// the current halved where one stern thruster cannot stop in it, and the last two are after the authors' code. The tests use them too.
/// </summary>
/// <param name="Name">From d1 to d8.</param>
/// <param name="Start">At rest.</param>
/// <param name="Goal">Its heading is not wrapped, and says which way IPOPT is to turn.</param>
/// <param name="IpoptCost">A local optimum that IPOPT 3.11.9 has reached from straight lines through <see cref="Via"/>.</param>
internal sealed record PaperCase(string Name, Pose Start, Pose Goal, double IpoptCost)
{
    private const double DurationS = 75;

    public static IReadOnlyList<PaperCase> All { get; } =
    [
        new("d1", At(30, 30, -60), At(-20, -5, -90), 1.775976) { Pattern = (new(0, 0.5), new(-0.5, 0)) },
        new("d2", At(30, 30, -60), At(-35, -15, -90), 0.831543) { Pattern = (new(0, -0.5), new(-0.5, -0.5)) },
        new("d3", At(1, 1, 45), At(40, 40, -135), 0.686723) { Pattern = (new(0, 1), new(1, 0)) },
        new("d4", At(20, 20, -45), At(0, 0, -45), 0.244283) { Pattern = (new(1, 0), new(0, -1)) },
        new("d5", At(0, 0, 0), At(30, 20, 45), 2.358211)
        {
            Set = new(-1, 0),
            Circles = [(new(8, 3), 5, default), (new(15, 15), 3, default), (new(25, 10), 2, default)],
            Via = At(-5, 25, 90),
        },
        new("d6", At(0, -10, 180), At(30, 20, 0), 2.989457)
        {
            Set = new(-0.5, 0),
            Circles = [.. Enumerable.Range(0, 8).Select(n => (new Vector(n < 4 ? 20 : 40, 10 + (10 * (n % 4))), 5.0, default(Vector)))],
            Via = At(30, -10, 0),
        },
        new("d7", At(0, 0, 0), At(45, 30, 90), 1.608483)
        {
            Circles = [(new(10, 5), 5, new(3, 35)), (new(30, 5), 3, new(0, 35)), (new(10, 20), 3, new(0, -20))],
        },
        new("d8", At(5, 5, 45), At(-30, -30, 0), 0.402386) { Circles = [(new(-10, -15), 10, default), (new(0, -60), 10, default)] },
    ];

    /// <summary>Where IPOPT's first guess is at half time.</summary>
    public Pose? Via { get; private init; }

    /// <summary>The columns of a <see cref="PatternFlow"/>.</summary>
    private (Vector ByX, Vector ByY)? Pattern { get; init; }

    /// <summary>A uniform current.</summary>
    private Vector Set { get; init; }

    private (Vector Centre, double RadiusM, Vector Run)[] Circles { get; init; } = [];

    public static PaperCase Named(string name) => All.Single(one => one.Name == name);

    /// <summary>The problem, with its current multiplied, and the whole of it perhaps mirrored east to west and then turned.</summary>
    public DockProblem Problem(double strength = 1, double turnDeg = 0, bool isMirrored = false)
    {
        (Vector north, double flip) = (Velocity.Towards(turnDeg, 1).Vector, isMirrored ? -1 : 1);
        Vector Map(Vector vector) => new Vector(flip * vector.X, vector.Y).OutOf(north);
        Velocity Moved(Vector ms) => new(Map(ms).X, Map(ms).Y);
        Pose Posed(Pose pose) => new(new PlanePoint(Map(pose.At.Vector)), (flip * pose.HeadingDeg) + turnDeg);
        Velocity Column(Vector axis) =>
            Moved(((Pattern!.Value.ByX * (flip * axis.Into(north).X)) + (Pattern.Value.ByY * axis.Into(north).Y)) * strength);
        return new DockProblem(new Motorboat(), Posed(Start), Posed(Goal))
        {
            Current = Pattern is not null && (Column(new(1, 0)), Column(new(0, 1))) is var (byX, byY)
                ? new PatternFlow(byX.EastMs, byY.EastMs, byX.NorthMs, byY.NorthMs)
                : PlaneFlow.Uniform(Moved(Set * strength)),
            Obstacles = [.. Circles.Select(circle =>
                new Obstacle(Shape.Circle(new PlanePoint(Map(circle.Centre)), circle.RadiusM), Moved(circle.Run * (1 / DurationS))))],
            DurationS = DurationS,
        };
    }

    private static Pose At(double x, double y, double headingDeg) => new(new PlanePoint(x, y), headingDeg);
}
