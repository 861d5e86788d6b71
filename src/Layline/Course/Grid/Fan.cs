using Layline.Geometry;

namespace Layline.Course.Grid;

/// <summary>The directions in which a segment may run between two rows: those that go forward along both of two unit vectors.</summary>
internal readonly record struct Fan(Vector First, Vector Second)
{
    /// <summary>The least that a unit direction must go forward, so that a segment along a row is barred in spite of rounding.</summary>
    public const float Least = 1e-4f;

    /// <summary>A ray is crossed the way its mark is rounded. Other rows are crossed up the leg, within the grid's reach.</summary>
    public static Fan Between(CourseProblem course, CourseRow[] rows, int fromRow, int toRow)
    {
        (CourseRow from, CourseRow to) = (rows[fromRow], rows[toRow]);
        if (from.IsRay || to.IsRay)
            return new Fan((from.IsRay ? from : to).Ahead, (to.IsRay ? to : from).Ahead);
        if (course.Grid.Reach is not { } reach)
            return new Fan(to.Ahead, to.Ahead);

        // Steep edges are widened by what the least forward share would take from them.
        double sidewaysM = reach * Math.Max(from.StepM, to.StepM) * Math.Max(toRow - fromRow, 1);
        double slope = sidewaysM > 0 ? sidewaysM / Math.Max((to.Origin - from.Origin).Length, 1e-9) : 1e9;
        (double sin, double cos) = Math.SinCos(Math.Min(Math.Atan(slope) + (2 * Least), Math.PI / 2));
        return new Fan((to.Ahead * sin) + (to.Across * cos), (to.Ahead * sin) - (to.Across * cos));
    }

    public bool Holds(Vector direction) => Math.Min(direction.Dot(First), direction.Dot(Second)) > Least;
}
