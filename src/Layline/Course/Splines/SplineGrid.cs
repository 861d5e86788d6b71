using Layline.Search;
using Layline.Vessels;

namespace Layline.Course.Splines;

/// <summary>
/// The first grid of a spline search: a course's rows as cross-sections, sized to suit the boat where the scenario does not say.
/// </summary>
internal sealed class SplineGrid
{
    // The limits of any first grid, and of one whose every node is simulated. They keep a search to some 200 MB and a few minutes.
    private const long MostKnots = 2_000_000, MostSimulatedKnots = 250_000, MostSimulatedSegments = 1_000_000_000;

    // Rows are a few turning radii apart at the least, and headings on the first grid are some 7° apart when close-hauled.
    private const double RowRadii = 4.5, ColumnsPerSpacing = 4, UsualWidth = 1.25;
    private const int FewestRows = 9, UsualRows = 20, UsualSlopes = 9;

    // A section's slopes share this angle, and a mark that is sailed through has at least so many all round.
    private const double FanRad = Math.PI;
    private const int MarkSlopes = 16;

    // A knot's bend, in turning radii.
    private const double BendRadii = 3;

    /// <summary>Lays the grid. A <paramref name="wide"/> one is for a second try, and has more rows as well.</summary>
    public SplineGrid(CourseProblem course, PolarBoat boat, bool wide)
    {
        SpacingsM = new double[course.Marks.Count];
        (CourseGrid given, double width) = (course.Grid, wide ? 2.5 * UsualWidth : UsualWidth);
        for (int leg = 0; leg < course.Marks.Count; leg++)
        {
            double lengthM = (course.Marks[leg].At.Vector - course.LegStart(leg)).Length;
            int rows = (int)Math.Clamp(1 + (lengthM / (RowRadii * boat.TurnRadiusM)), FewestRows, UsualRows);
            rows = given.Rows ?? (wide ? rows * 3 / 2 : rows);
            SpacingsM[leg] = lengthM / (rows - 1);
            double columns = ColumnsPerSpacing * Math.Clamp(rows - 1, 10, 40) * (given.WidthM / lengthM ?? width);
            int even = Math.Clamp(2 * (int)(columns / 2), 16, CourseGrid.MaxColumns);
            foreach (CourseRow row in CourseRow.Lay(course, rows, given.Columns ?? even, width))
            {
                if (row.Leg == leg)
                    Rows.Add(row);
            }
        }

        Sections = new CrossSection[Rows.Count];
        for (int n = 0; n < Sections.Length; n++)
        {
            Sections[n] = SectionAt(course, n, given.Slopes ?? UsualSlopes, BendRadii * boat.TurnRadiusM);
            (Columns, Slopes) = (Math.Max(Columns, Sections[n].Columns), Math.Max(Slopes, Sections[n].Slopes));
        }
    }

    public List<CourseRow> Rows { get; } = [];

    /// <summary>For each leg, the distance between its rows.</summary>
    public double[] SpacingsM { get; }

    public CrossSection[] Sections { get; }

    /// <summary>The most in any section.</summary>
    public int Columns { get; }

    /// <summary>The most in any section.</summary>
    public int Slopes { get; }

    /// <summary>What to throw if it is too large, for a search that simulates every node or for one that does not.</summary>
    public InputException? Excess(bool simulated)
    {
        (long knots, long segments, long before) = (0, 0, 0);
        foreach (CrossSection section in Sections)
        {
            long here = section.Columns * section.Slopes;
            (knots, segments, before) = (knots + here, segments + (here * before), here);
        }

        static InputException? Over(long count, long most, string what) => count <= most ? null : Require.Fault("grid.columns",
            $"makes {Words.Number(count, "N0")} {what} with these rows, slopes and marks, and the spline method's limit is "
            + $"{Words.Number(most, "N0")}. Give fewer columns, rows or slopes.");
        return simulated
            ? Over(knots, MostSimulatedKnots, "nodes") ?? Over(segments, MostSimulatedSegments, "segments")
            : Over(knots, MostKnots, "nodes");
    }

    private CrossSection SectionAt(CourseProblem course, int n, int slopes, double bendM)
    {
        CourseRow row = Rows[n];
        var section = new CrossSection(
            new Knot(row.Origin, row.Ahead, bendM), row.Across, row.FirstM, row.StepM, row.Nodes, FanRad / slopes, slopes);
        if (row.IsRay)
        {
            double roomM = course.Marks[row.Leg].RoomM;
            return row.FirstM > 0 ? section with { Least = roomM } : section with { Most = -roomM };
        }

        if (row.Nodes == 1 && n > 0 && n < Rows.Count - 1)
            section = section with { Slopes = Math.Max(slopes, MarkSlopes), SlopeRad = Math.Tau / Math.Max(slopes, MarkSlopes) };
        return n > 0 && !Rows[n - 1].IsRay && course.Grid.Reach is { } reach
            ? section with { Reach = (reach + 0.5) * (row.Nodes > 1 ? row : Rows[n - 1]).StepM }
            : section;
    }
}
