using Layline.Geometry;
using Layline.Sea;
using Layline.Vessels;

namespace Layline.Course;

/// <summary>A short course to plan, on a plane. It is immutable, and is checked as it is made.</summary>
public sealed class CourseProblem
{
    internal const int MaxMarks = 30, MaxObstacles = 200;
    internal const double MaxLegM = 50_000;

    /// <summary>A course from a start, round marks, to the last of them.</summary>
    /// <param name="boat">The boat.</param>
    /// <param name="wind">The wind over the ground.</param>
    /// <param name="start">Where the boat is at time zero.</param>
    /// <param name="marks">One to thirty, each 1 m to 50 km from the one before. The last is the finish, and is sailed through.</param>
    /// <exception cref="InputException">The marks are not such a list.</exception>
    public CourseProblem(Sailboat boat, PlaneFlow wind, PlanePoint start, params IReadOnlyList<Mark> marks)
    {
        ArgumentNullException.ThrowIfNull(boat);
        ArgumentNullException.ThrowIfNull(wind);
        ArgumentNullException.ThrowIfNull(marks);
        (Boat, Wind, Start, Marks) = (boat, wind, start, [.. marks]);
        if (marks.Count is < 1 or > MaxMarks)
            throw Require.Fault("marks", $"has {marks.Count} entries. Give 1 to {MaxMarks}.");
        if (marks[^1].Leave != Rounding.Through)
            throw Require.Fault($"marks[{marks.Count - 1}].leave", "is given for the finish, which is sailed through. Leave it out.");
        for (int leg = 0; leg < marks.Count; leg++)
        {
            if ((marks[leg].At.Vector - LegStart(leg)).Length is (< 1 or > MaxLegM) and var length)
                throw Require.Fault($"marks[{leg}]", $"is {Words.Number(length)} m from the place before it. A leg may be 1 m to 50 km.");
        }
    }

    /// <summary>The boat.</summary>
    public Sailboat Boat { get; }

    /// <summary>The wind over the ground.</summary>
    public PlaneFlow Wind { get; }

    /// <summary>Where the boat is at time zero. It may set off on any heading.</summary>
    public PlanePoint Start { get; }

    /// <summary>The marks, in order.</summary>
    public IReadOnlyList<Mark> Marks { get; }

    /// <summary>The speed through the water at the start: none by default.</summary>
    public double StartSpeedMs { get; init => field = Require.Between(value, 0, 50, "start.speedMs"); }

    /// <summary>The current: none by default.</summary>
    public PlaneFlow Current { get; init => field = value ?? throw new ArgumentNullException(nameof(value)); } = PlaneFlow.Still;

    /// <summary>What the track must stay inside, if anything.</summary>
    public Shape? Boundary { get; init; }

    /// <summary>What it must stay out of: at most 200.</summary>
    public IReadOnlyList<Shape> Obstacles
    {
        get;
        init => field = value.Count <= MaxObstacles
            ? [.. value]
            : throw Require.Fault("obstacles", $"has {value.Count} entries. Give at most {MaxObstacles}.");
    } = [];

    /// <summary>How far it keeps from the boundary and the obstacles: none by default.</summary>
    public double MarginM { get; init => field = Require.Between(value, 0, 1000, "marginM"); }

    /// <summary>The grid that the search begins on.</summary>
    public CourseGrid Grid { get; init => field = value ?? throw new ArgumentNullException(nameof(value)); } = new();

    /// <summary>The start, or the mark before a leg's own.</summary>
    internal Vector LegStart(int leg) => (leg == 0 ? Start : Marks[leg - 1].At).Vector;

    /// <summary>The length of a leg's straight line.</summary>
    internal double LegM(int leg) => (Marks[leg].At.Vector - LegStart(leg)).Length;

    /// <summary>
    /// How far a string drawn round a mark turns there, in radians, towards the side that the mark is left on. It is negative, down to a
    /// right angle, for a mark that only has to be passed on that side.
    /// </summary>
    internal double TurnAt(int mark)
    {
        Vector at = Marks[mark].At.Vector, inward = at - LegStart(mark), outward = Marks[mark + 1].At.Vector - at;
        double turn = Math.Atan2(inward.Cross(outward), inward.Dot(outward)) * (Marks[mark].Leave == Rounding.Port ? 1 : -1);
        return turn < -Math.PI / 2 ? turn + Math.Tau : turn;
    }

    /// <summary>The unit vector from a mark to a boat some radians through rounding it. At zero it is abeam of the leg in.</summary>
    internal Vector RayAt(int mark, double turnRad)
    {
        double side = Marks[mark].Leave == Rounding.Port ? 1 : -1;
        return new Vector(side * Math.Cos(turnRad), Math.Sin(turnRad)).OutOf((Marks[mark].At.Vector - LegStart(mark)).Unit);
    }
}
