using Layline.Geometry;

namespace Layline.Course;

/// <summary>A layer of a course's grid: a line that every path crosses, with nodes evenly spaced along it.</summary>
/// <param name="Origin">Where offsets count from: on the leg's straight line, or at the mark.</param>
/// <param name="Across">The unit vector in which they grow, to the right of a boat that crosses the row.</param>
/// <param name="FirstM">The first node's offset.</param>
/// <param name="StepM">The distance between nodes.</param>
/// <param name="Nodes">Their number. The start, the finish and a mark that is sailed through have one.</param>
/// <param name="Leg">The leg that it belongs to, with the rounding at its end.</param>
/// <param name="IsRay">Whether it is a ray of the polar grid round a mark.</param>
internal readonly record struct CourseRow(Vector Origin, Vector Across, double FirstM, double StepM, int Nodes, int Leg, bool IsRay)
{
    // Rays are at most this far apart, and reach this many times the mark's room, or this many row spacings if that is more.
    private const double RayRad = Math.PI / 6, RayRooms = 4, RaySpacings = 2;
    private const int MostRayNodes = 12;

    public double LastM => FirstM + ((Nodes - 1) * StepM);

    /// <summary>The unit vector of a boat that crosses it squarely.</summary>
    public Vector Ahead => Across.Right * -1;

    /// <summary>
    /// The rows of a whole course: Cartesian along each leg, and polar round each mark that is left to one side. With no width given,
    /// a leg's is a multiple of its length.
    /// </summary>
    public static List<CourseRow> Lay(CourseProblem course, int rows, int columns, double widthInLengths)
    {
        List<CourseRow> laid = [];
        for (int leg = 0; leg < course.Marks.Count; leg++)
            AddLeg(laid, course, leg, rows, columns, course.Grid.WidthM ?? (widthInLengths * course.LegM(leg)));
        return laid;
    }

    /// <summary>Adds the rows of one leg, and those of the mark at its end.</summary>
    public static void AddLeg(List<CourseRow> laid, CourseProblem course, int leg, int rows, int columns, double widthM)
    {
        Vector from = course.LegStart(leg), along = course.Marks[leg].At.Vector - from, across = along.Unit.Right;
        double step = widthM / columns;
        if (leg == 0)
            laid.Add(new CourseRow(from, across, 0, 0, 1, leg, false));
        for (int row = 1; row < rows - 1; row++)
            laid.Add(new CourseRow(from + (along * (row / (rows - 1.0))), across, -(columns / 2) * step, step, columns, leg, false));
        if (course.Marks[leg].Leave == Rounding.Through)
            laid.Add(new CourseRow(course.Marks[leg].At.Vector, across, 0, 0, 1, leg, false));
        else
            AddRays(laid, course, leg, Math.Min(columns, MostRayNodes), along.Length / (rows - 1), step * columns / 2);
    }

    public Vector At(double offsetM) => Origin + (Across * offsetM);

    public Vector Node(int node) => At(FirstM + (node * StepM));

    private static void AddRays(List<CourseRow> laid, CourseProblem course, int leg, int nodes, double spacingM, double halfWidthM)
    {
        Mark mark = course.Marks[leg];
        double turn = course.TurnAt(leg);
        int gaps = turn < RayRad / 2 ? 0 : (int)Math.Ceiling((turn / RayRad) - 1e-9);

        // The chord between the innermost nodes of two rays just clears the mark. A mark that is hardly rounded may be passed wide.
        double inner = 1.001 * mark.RoomM / Math.Cos(gaps == 0 ? RayRad / 2 : turn / gaps / 2);
        double outer = Math.Max(RayRooms * inner, turn < Math.PI / 4 ? halfWidthM : RaySpacings * spacingM);
        double step = (outer - inner) / (nodes - 1);
        for (int n = 0; n <= gaps; n++)
        {
            Vector ray = course.RayAt(leg, gaps == 0 ? turn / 2 : turn * n / gaps);
            laid.Add(mark.Leave == Rounding.Port
                ? new CourseRow(mark.At.Vector, ray, inner, step, nodes, leg, true)
                : new CourseRow(mark.At.Vector, ray * -1, -outer, step, nodes, leg, true));
        }
    }
}
