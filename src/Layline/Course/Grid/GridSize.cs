using Layline.Geometry;

namespace Layline.Course.Grid;

/// <summary>The rows and columns of the grid method's first pass, on each leg.</summary>
internal sealed record GridSize(int Rows, int Columns)
{
    // The most segments in the first pass. It keeps 8 bytes for each that is worth following.
    private const long MostSegments = 10_000_000;

    private const int UsualRows = 32;
    private const double UsualWidth = 1.6;

    public static GridSize Usual(CourseProblem course) => Of(course, null, null);

    public static GridSize Given(CourseProblem course) => Of(course, course.Grid.Rows, course.Grid.Columns);

    /// <summary>
    /// The usual size, with its rows and its columns doubled until they are as many as those given. A finer request has every rung of a
    /// coarser one, so its plan is never slower.
    /// </summary>
    public static List<GridSize> Ladder(CourseProblem course)
    {
        (GridSize usual, GridSize given, List<GridSize> rungs) = (Usual(course), Given(course), []);
        for (int rows = usual.Rows; rows == usual.Rows || rows / 2 < given.Rows; rows *= 2)
        {
            for (int columns = usual.Columns; columns == usual.Columns || columns / 2 < given.Columns; columns *= 2)
                rungs.Add(new GridSize(rows, columns));
        }

        return rungs;
    }

    public List<CourseRow> Lay(CourseProblem course)
    {
        List<CourseRow> laid = CourseRow.Lay(course, Rows, Columns, UsualWidth);
        DropRowsAcrossRays(laid);
        return laid;
    }

    /// <summary>What to throw if its rows, as they are laid, have too many segments.</summary>
    public InputException? Excess(CourseProblem course, List<CourseRow> laid)
    {
        long segments = 0;
        for (int row = 1; row < laid.Count; row++)
            segments += (long)laid[row - 1].Nodes * laid[row].Nodes;
        return segments <= MostSegments ? null : Require.Fault(course.Grid.Columns is null ? "grid.rows" : "grid.columns",
            $"makes {Words.Number(segments, "N0")} segments, with {Rows} rows of {Columns} columns on each leg. The grid method takes "
            + $"{Words.Number(MostSegments, "N0")}. Give fewer rows or columns.");
    }

    private static GridSize Of(CourseProblem course, int? rows, int? columns)
    {
        // Half the columns still give a boat a course of 38° to its leg, and with half the rows too, so do a quarter.
        int legs = course.Marks.Count;
        bool isSmall = legs == 1 && course.Wind.IsSteady && course.Current.IsSteady;
        return new(rows ?? (legs > 6 ? UsualRows / 2 : UsualRows), columns ?? (isSmall ? 128 : legs > 6 && rows is null ? 32 : 64));
    }

    /// <summary>
    /// The one ray of a mark that is only passed slants back across both its legs. A row that it meets within the mark's room, or just
    /// outside, could not be crossed in order with it.
    /// </summary>
    private static void DropRowsAcrossRays(List<CourseRow> rows)
    {
        for (int ray = 1; ray < rows.Count - 1; ray++)
        {
            if (!rows[ray].IsRay)
                continue;
            Vector near = rows[ray].At(1.5 * Math.MinMagnitude(rows[ray].FirstM, rows[ray].LastM));
            while (Sketches.IsFree(rows[ray + 1]) && rows[ray + 1].Ahead.Dot(near - rows[ray + 1].Origin) > 0)
                rows.RemoveAt(ray + 1);
            while (ray > 2 && Sketches.IsFree(rows[ray - 1]) && rows[ray - 1].Ahead.Dot(near - rows[ray - 1].Origin) < 0)
                rows.RemoveAt(--ray);
        }
    }
}
