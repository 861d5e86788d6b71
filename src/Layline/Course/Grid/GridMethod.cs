using Layline.Geometry;

namespace Layline.Course.Grid;

/// <summary>
/// The method of Dębski's <i>Simulation-based sailboat trajectory optimization using on-board heterogeneous computers</i>: a pass over
/// the whole grid, finer grids round its line, and a polish.
/// </summary>
internal static class GridMethod
{
    /// <summary>The most segments in the first pass. It keeps 8 bytes for each that is worth following.</summary>
    public const long MostSegments = 10_000_000;

    private const int UsualRows = 32, UsualRefinements = 2;
    private const double UsualWidth = 1.6, DirectSlope = 0.15, FirstPassShare = 0.6;

    /// <summary>The best line that passes replay. There is none if a row cannot be reached.</summary>
    public static CoursePlan? Plan(CourseSearch search)
    {
        var grid = new GridCourse(search, LayRows(search.Course));
        List<Line> lines = [];
        void Keep(Line? line)
        {
            if (line is not null && (lines.Count == 0 || line.Seconds < lines[0].Seconds))
                lines.Insert(0, line);
        }

        Keep(FirstPass(grid));
        var sweep = new GridSweep(grid, new LayerStep(grid, search.Pool), Corridors.MostNodes);
        (int refinements, double share) = (search.Planner.Refinements ?? UsualRefinements, 1);
        for (int pass = 0; pass < refinements && lines.Count > 0; pass++)
            Keep(sweep.Run(Corridors.Along(grid.Rows, lines[0], share /= 2, Corridors.Wide)));

        // On a close reach the first grid may have no heading between the leg's own and one that stalls, and its line goes far astray.
        if (refinements > 0)
            Keep(sweep.Run(Corridors.Direct(grid.Rows, grid.ShareFor(DirectSlope))));
        if (search.Planner.Polish && lines.Count > 0)
            lines.InsertRange(0, Polished(grid, lines[0], share / 2));
        foreach (Line line in lines)
        {
            if (search.Replayed(line.Curves(grid.Rows)) is { } plan)
                return plan;
        }

        return null;
    }

    private static List<CourseRow> LayRows(CourseProblem course)
    {
        // Half the columns still give a boat a course of 38° to its leg, and with half the rows too, so do a quarter.
        int legs = course.Marks.Count, rows = course.Grid.Rows ?? (legs > 6 ? UsualRows / 2 : UsualRows);
        bool isSmall = legs == 1 && course.Wind.IsSteady && course.Current.IsSteady;
        int columns = course.Grid.Columns ?? (isSmall ? 128 : legs > 6 && course.Grid.Rows is null ? 32 : 64);
        List<CourseRow> laid = CourseRow.Lay(course, rows, columns, UsualWidth);
        DropRowsAcrossRays(laid);
        long segments = 0;
        for (int row = 1; row < laid.Count; row++)
            segments += (long)laid[row - 1].Nodes * laid[row].Nodes;
        return segments <= MostSegments ? laid : throw Require.Fault(course.Grid.Columns is null ? "grid.rows" : "grid.columns",
            $"makes {Words.Number(segments, "N0")} segments, with {rows} rows of {columns} columns on each leg. The grid method takes "
            + $"{Words.Number(MostSegments, "N0")}. Give fewer rows or columns.");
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

    private static Line? FirstPass(GridCourse grid)
    {
        (CourseSearch search, int mostNodes) = (grid.Search, 1);
        var layers = new Station[grid.Rows.Length][];
        for (int n = 0; n < layers.Length; n++)
        {
            CourseRow row = grid.Rows[n];
            (layers[n], mostNodes) = (new Station[row.Nodes], Math.Max(mostNodes, row.Nodes));
            for (int node = 0; node < row.Nodes; node++)
                layers[n][node] = new Station(n, row.FirstM + (node * row.StepM));
        }

        using IDeviceStep? device = search.Planner.Device is IGridDevice gridDevice ? gridDevice.Open(grid, mostNodes) : null;
        var sweep = new GridSweep(grid, device ?? (ILayerStep)new LayerStep(grid, search.Pool), mostNodes);
        Line? line = sweep.Run(layers, done => search.Planner.Progress?.Report(FirstPassShare * done));
        search.FailedLeg = grid.Rows[sweep.FailedLayer].Leg;
        return line;
    }

    /// <summary>Straight boards suit a steady wind, and the line as it is may suit a shifting one, so both are polished.</summary>
    private static Line[] Polished(GridCourse grid, Line line, double share)
    {
        var lines = new Line[2];
        grid.Search.Pool.Run(2, (n, _) =>
            lines[n] = n == 0 ? new LineRefiner(grid).Boards(line) : new LineRefiner(grid).Points(line, share));
        int best = lines[1].Seconds < lines[0].Seconds ? 1 : 0;
        return [new CornerRefiner(grid).Run(lines[best]), lines[1 - best]];
    }
}
