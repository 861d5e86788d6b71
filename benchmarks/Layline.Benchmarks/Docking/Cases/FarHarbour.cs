using Layline.Docking;
using Layline.Geometry;
using Layline.Numerics;
using Layline.Sea;
using Layline.Vessels;

namespace Layline.Benchmarks.Docking;

/// <summary>
/// A marina as a chart gives it: one concave shore of some hundreds of corners, with a basin behind two moles, piers with fingers, and
/// rocks outside. The boat is 300 to 1,000 m off at 2 to 3 m/s, or for an even seed leaves its berth to be so. The plan is drawn in boat
/// lengths, with the sea to the south, and then turned. Nothing proves that each has a docking.
/// </summary>
internal sealed class FarHarbour
{
    private const double FingerPitch = 0.9, PierPitch = 5;

    private SplitMix _random;

    private FarHarbour(int seed) => _random = new SplitMix((ulong)seed);

    /// <summary>The harbour of a seed, for a boat of 6 to 20 m.</summary>
    public static DockProblem Make(int seed, MotorboatDrive drive = default) => new FarHarbour(seed).Draw(leaves: seed % 2 == 0, drive);

    /// <summary>A boat of 12 m and nine tonnes, scaled by Froude's law.</summary>
    public static Motorboat Boat(double lengthM, MotorboatDrive drive = default) => new()
    {
        Drive = drive,
        LengthM = lengthM,
        BeamM = lengthM / 3,
        DraughtM = lengthM / 10,
        DragLeverM = drive == MotorboatDrive.Thruster ? lengthM * 7 / 16 : 0,
        FreeboardM = lengthM / 8,
        MassKg = 9000 * Math.Pow(lengthM / 12, 3),
        MaxThrustN = 7000 * Math.Pow(lengthM / 12, 3),
    };

    /// <summary>That boat's slip between two pontoons, across a current, from some metres to the south-east.</summary>
    public static DockProblem Slip(double metres) =>
        new(Boat(12), new(new PlanePoint(Vector.Towards(135) * metres), 300), default)
        {
            Current = PlaneFlow.Uniform(new(0.3, 0)),
            Obstacles = [.. ((Vector[][])[Box(-60, 9, 80, 40), Box(-6.5, -6, -5, 9), Box(5, -6, 6.5, 9)])
                .Select(ring => new Obstacle(Shape.Polygon(ring.Select(corner => new PlanePoint(corner)))))],
            MarginM = 0.3,
        };

    private static Vector[] Box(double west, double south, double east, double north) =>
        [new(west, south), new(east, south), new(east, north), new(west, north)];

    /// <summary>The outline of a pier that runs south from the head of the basin: down its west side, and up its east.</summary>
    private static IEnumerable<Vector> Pier(double x, double head, int fingers)
    {
        List<Vector> side = [new(0.1, 0)];
        for (double y = -FingerPitch; side.Count <= 4 * fingers; y -= FingerPitch)
            side.AddRange([new(0.1, y + 0.04), new(1, y + 0.04), new(1, y - 0.04), new(0.1, y - 0.04)]);
        side.RemoveAt(side.Count - 1);
        return [.. side.Select(at => new Vector(x - at.X, head + at.Y)),
            .. Enumerable.Reverse(side).Select(at => new Vector(x + at.X, head + at.Y))];
    }

    private double Between(double low, double high) => double.Lerp(low, high, _random.Uniform());

    private IEnumerable<Vector> Shore(double from, double to) =>
        Enumerable.Range(0, 120).Select(n => new Vector(double.Lerp(from, to, n / 119.0), Between(-0.7, 0.7)));

    private DockProblem Draw(bool leaves, MotorboatDrive drive)
    {
        (Motorboat boat, Vector north) = (Boat(Between(6, 20), drive), Vector.Towards(Between(0, 360)));
        PlanePoint Place(Vector at) => new(at.OutOf(north) * boat.LengthM);
        Pose Posed(Vector at, double headingDeg) => new(Place(at), headingDeg + new Vector(0, 1).TurnDeg(north));
        (int piers, int fingers, double gap) = ((int)Between(2, 5), (int)Between(6, 12), Between(2.5, 4));
        (double width, double head) = ((piers + 1) * PierPitch, (fingers * FingerPitch) + Between(4, 7));
        List<Vector> land =
        [
            new(-250, 100), .. Shore(-250, -1), new(width - gap, 0), new(width - gap, 0.5), new(0, 1), new(0, head),
            .. Enumerable.Range(1, piers).SelectMany(pier => Pier(pier * PierPitch, head, fingers)), new(width, head), new(width, -gap),
            new(width - 8, -gap), new(width - 8, -gap - 0.6), new(width + 1, -gap - 0.6), .. Shore(width + 2, 250), new(250, 100),
        ];

        int side = Between(0, 1) < 0.5 ? -1 : 1;
        var slip = new Vector(((int)Between(1, piers + 1) * PierPitch) + (0.75 * side),
            head - (((int)Between(0, fingers) + 0.5) * FingerPitch));
        Pose berth = Between(0, 1) < 0.7 ? Posed(slip, -90 * side) : Posed(new(0.28, Between(3, head - 2)), 90 + (90 * side));
        double bearing = Between(110, 250), off = Math.Max(Between(300, 1000) / boat.LengthM, 25);
        Pose outside = Posed(new Vector(width / 2, 0) + (Vector.Towards(bearing) * off), bearing + (leaves ? 0 : 180) + Between(-50, 50));
        var underWay = new BoatMotion(Velocity.Towards(outside.HeadingDeg, Between(2, 3)));
        List<Obstacle> obstacles = [new(Shape.Polygon(land.Select(Place)))];
        for (int rock = 0; rock < 6; rock++)
        {
            Vector at = new Vector(width / 2, -9) + (Vector.Towards(bearing + Between(-15, 15)) * (off * Between(0.1, 0.6)));
            if ((Place(at).Vector - outside.At.Vector).Length > 10 * boat.LengthM)
                obstacles.Add(new Obstacle(Shape.Circle(Place(at), Between(0.1, 2) * boat.LengthM)));
        }

        return new DockProblem(boat, leaves ? berth : outside, leaves ? outside : berth)
        {
            StartMotion = leaves ? default : underWay,
            GoalMotion = leaves ? underWay : default,
            Current = PlaneFlow.Uniform(Velocity.Towards(Between(0, 360), Between(0, 0.05) * Math.Sqrt(boat.LengthM))),
            Wind = Between(0, 1) < 0.5 ? null
                : PlaneFlow.Uniform(Velocity.From(Between(0, 360), Between(0, 1.5) * Math.Sqrt(boat.LengthM))),
            Obstacles = obstacles,
            MarginM = boat.LengthM / 40,
            MaxSpeedMs = Between(0, 1) < 0.3 ? 3 : null,
        };
    }
}
