namespace Layline.Course.Grid;

/// <summary>
/// The method of Dębski's <i>Simulation-based sailboat trajectory optimization using on-board heterogeneous computers</i>: a pass over
/// the whole grid, finer grids round its line, and a polish.
/// </summary>
internal static class GridMethod
{
    private const int UsualRefinements = 2;
    private const double DirectSlope = 0.15, FirstPassShare = 0.6;

    /// <summary>The best line that passes replay. There is none if a row cannot be reached.</summary>
    public static CoursePlan? Plan(CourseSearch search)
    {
        (CourseProblem course, GridSize given) = (search.Course, GridSize.Given(search.Course));
        List<CourseRow> rows = given.Lay(course);
        if (given.Excess(course, rows) is { } excess)
            throw excess;
        if (search.Planner is { Polish: false } or { Refinements: 0 } || course.Grid.Reach is not null || given == GridSize.Usual(course))
            return Plan(search, rows, search.Report);

        // Few rows give close headings, so the given grid may have a line where no rung has.
        if (Climb(search) is not { } plan)
            return GridSize.Ladder(course).Contains(given) ? null : Plan(search, rows, search.Report);
        search.Warnings.AddRange(CourseNotices.TooCoarse(course.Grid, GridSize.Usual(course).Rows, GridSize.Usual(course).Columns));
        return plan;
    }

    /// <summary>The best plan on any grid of the <see cref="GridSize.Ladder"/>.</summary>
    public static CoursePlan? Climb(CourseSearch search)
    {
        (List<GridSize> rungs, CoursePlan? best) = (GridSize.Ladder(search.Course), null);
        for (int n = 0; n < rungs.Count; n++)
        {
            List<CourseRow> rows = rungs[n].Lay(search.Course);
            if (rungs[n].Excess(search.Course, rows) is null
                && Plan(search, rows, done => search.Report((n + done) / rungs.Count)) is { } plan && !(plan.DurationS >= best?.DurationS))
            {
                best = plan;
            }
        }

        return best;
    }

    private static CoursePlan? Plan(CourseSearch search, List<CourseRow> rows, Action<double> progress)
    {
        var grid = new GridCourse(search, rows);
        List<Line> lines = [];
        void Keep(Line? line)
        {
            if (line is not null && (lines.Count == 0 || line.Seconds < lines[0].Seconds))
                lines.Insert(0, line);
        }

        Keep(FirstPass(grid, progress));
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
            if (search.Replayed(line.Curves(grid.Rows), CourseMethod.Grid) is { } plan)
                return plan;
        }

        return null;
    }

    private static Line? FirstPass(GridCourse grid, Action<double> progress)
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
        Line? line = sweep.Run(layers, done => progress(FirstPassShare * done));
        search.FailedLeg = Math.Max(search.FailedLeg, grid.Rows[sweep.FailedLayer].Leg);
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
