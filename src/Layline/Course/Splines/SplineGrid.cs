using Layline.Search;
using Layline.Vessels;

namespace Layline.Course.Splines;

/// <summary>The first grid of a spline search: a course's rows as gates, sized to suit the boat where the scenario does not say.</summary>
internal sealed class SplineGrid
{
    /// <summary>The most knots in a first grid, which bounds its memory to about 150 MB.</summary>
    public const long MostKnots = 2_000_000;

    /// <summary>The most segments that the final refinement may have to price: a minute or so on one core.</summary>
    public const long MostSegments = 1_000_000_000;

    // Rows are a few turning radii apart at the least, and headings on the first grid are some 7° apart when close-hauled.
    private const double RowRadii = 3, ColumnsPerSpacing = 4, UsualWidth = 1.25;
    private const int FewestRows = 6, UsualRows = 22, UsualSlopes = 9;

    // A gate's slopes share this angle, and a mark that is sailed through has at least so many all round.
    private const double FanRad = Math.PI;
    private const int MarkSlopes = 16;

    // A knot's bend, in turning radii.
    private const double BendRadii = 3;

    /// <summary>Lays the grid. A <paramref name="wide"/> one is for a second try, and has more rows as well.</summary>
    public SplineGrid(CourseProblem course, PolarBoat boat, bool wide)
    {
        (CourseGrid given, double width) = (course.Grid, wide ? 2.5 * UsualWidth : UsualWidth);
        for (int leg = 0; leg < course.Marks.Count; leg++)
        {
            double lengthM = (course.Marks[leg].At.Vector - course.LegStart(leg)).Length;
            int rows = (int)Math.Clamp(1 + (lengthM / (RowRadii * boat.TurnRadiusM)), FewestRows, UsualRows);
            rows = given.Rows ?? (wide ? rows * 3 / 2 : rows);
            SpacingsM.Add(lengthM / (rows - 1));
            double columns = ColumnsPerSpacing * Math.Clamp(rows - 1, 10, 40) * (given.WidthM / lengthM ?? width);
            Rows.AddRange(Row.Lay(course, rows, given.Columns ?? Math.Clamp(2 * (int)(columns / 2), 16, CourseGrid.MaxColumns), width)
                .Where(row => row.Leg == leg));
        }

        Gates = new Gate[Rows.Count];
        for (int n = 0; n < Gates.Length; n++)
            Gates[n] = GateAt(course, n, given.Slopes ?? UsualSlopes, BendRadii * boat.TurnRadiusM);
        (Columns, Slopes) = (Gates.Max(gate => gate.Columns), Gates.Max(gate => gate.Slopes));
    }

    public List<Row> Rows { get; } = [];

    /// <summary>For each leg, the distance between its rows.</summary>
    public List<double> SpacingsM { get; } = [];

    public Gate[] Gates { get; }

    /// <summary>The most in any gate.</summary>
    public int Columns { get; }

    /// <summary>The most in any gate.</summary>
    public int Slopes { get; }

    /// <summary>Refuses a grid that is too large, and says whether its refinements are as large as itself.</summary>
    public void Check(bool refinedWhole)
    {
        (long knots, long segments, long before) = (0, 0, 0);
        foreach (Gate gate in Gates)
        {
            long here = gate.Columns * gate.Slopes;
            (knots, segments, before) = (knots + here, segments + (here * before), here);
        }

        if (knots > MostKnots || (refinedWhole && segments > MostSegments))
        {
            (long count, long most, string what) = knots > MostKnots ? (knots, MostKnots, "nodes") : (segments, MostSegments, "segments");
            throw Require.Fault("grid.columns", $"makes {Words.Number(count, "N0")} {what} with these rows, slopes and marks, and the "
                + $"spline method's limit is {Words.Number(most, "N0")}. Give fewer columns, rows or slopes.");
        }
    }

    private Gate GateAt(CourseProblem course, int n, int slopes, double bendM)
    {
        Row row = Rows[n];
        var gate = new Gate(new Knot(row.Origin, row.Ahead, bendM), row.Across, row.FirstM, row.StepM, row.Nodes, FanRad / slopes, slopes);
        if (row.IsRay)
        {
            double roomM = course.Marks[row.Leg].RoomM;
            return row.FirstM > 0 ? gate with { Least = roomM } : gate with { Most = -roomM };
        }

        if (row.Nodes == 1 && n > 0 && n < Rows.Count - 1)
            gate = gate with { Slopes = Math.Max(slopes, MarkSlopes), SlopeRad = Math.Tau / Math.Max(slopes, MarkSlopes) };
        return n > 0 && !Rows[n - 1].IsRay && course.Grid.Reach is { } reach
            ? gate with { Reach = (reach + 0.5) * (row.Nodes > 1 ? row : Rows[n - 1]).StepM }
            : gate;
    }
}
