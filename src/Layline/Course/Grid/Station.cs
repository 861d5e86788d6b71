using Layline.Geometry;

namespace Layline.Course.Grid;

/// <summary>A place on a row: a node of a grid, or a point of a line.</summary>
internal readonly record struct Station(int Row, double OffsetM);

/// <summary>Straight segments from start to finish, whose corners lie on rows, with the time that the search gives them.</summary>
internal sealed record Line(Station[] Points, double Seconds)
{
    // A corner that turns by more than this is a manoeuvre, and not a bend in a board.
    private const double SharpCos = 0.9;

    /// <summary>A line whose time is not known yet, so that any line beats it.</summary>
    public static Line Untimed(IEnumerable<Station> points) => new([.. points], double.PositiveInfinity);

    public Vector At(CourseRow[] rows, int point) => rows[Points[point].Row].At(Points[point].OffsetM);

    /// <summary>Whether a point between the ends is a tack, a gybe or a like turn.</summary>
    public bool IsSharp(CourseRow[] rows, int point) =>
        (At(rows, point) - At(rows, point - 1)).Unit.Dot((At(rows, point + 1) - At(rows, point)).Unit) < SharpCos;

    public List<Curve> Curves(CourseRow[] rows)
    {
        List<Curve> curves = [];
        for (int point = 1; point < Points.Length; point++)
            curves.Add(Curve.Line(At(rows, point - 1), At(rows, point)));
        return curves;
    }
}
