using Layline.Search;
using Layline.Vessels;

namespace Layline.Course.Splines;

/// <summary>
/// Searches a fixed ladder of grids, up to the first that is as fine as the scenario's, and keeps the best plan. One finer grid alone
/// can do worse than a coarser, as its headings and turns fall differently. But a finer request climbs every rung that a coarser one
/// does, and a rung's line depends on neither, so its plan is never slower.
/// </summary>
internal sealed class GridLadder(CourseSearch search, PolarBoat boat)
{
    // Any spacing is at its limit after so many halvings.
    private const int MostHalvings = 5;

    // These are tried in turn, whatever is asked for, until there is a plan. The finer ones are for gaps and winding channels.
    private static readonly GridRung[] Footings =
    [
        new(RowWidth.Given), new(RowWidth.Usual), new(RowWidth.Wide), new(RowWidth.Usual, 1, 2), new(RowWidth.Usual, 2, 4),
        new(RowWidth.Wide, 1, 2),
    ];

    private readonly List<SplineGrid> _searched = [];
    private CoursePlan? _best;

    /// <summary>The plan, or null if no rung has a line that passes replay.</summary>
    public CoursePlan? Climb()
    {
        List<GridRung> asked = Asked(RowWidth.Given);
        (double share, bool hasOtherWidth) = (1.0 / asked.Count, false);
        foreach (GridRung footing in Footings)
        {
            Try(footing, 0, share);
            if (_best is null)
                continue;
            hasOtherWidth = footing.Width != RowWidth.Given;
            if (hasOtherWidth)
                asked.AddRange(Asked(footing.Width));
            break;
        }

        // In a foul current a board may run almost along the rows, between the slopes or beyond the last. A straight one needs no slope.
        if (_best is null && search.Planner.Method == CourseMethod.Automatic && Grid.GridMethod.Climb(search) is { } cornered)
            _best = CourseNotices.IsAdrift(search.Course, cornered) ? null : cornered;
        for (int n = 1; n < asked.Count; n++)
            Try(asked[n], (double)n / asked.Count, 1.0 / asked.Count);
        Warn(hasOtherWidth);
        return _best;
    }

    private void Warn(bool hasOtherWidth)
    {
        (CourseGrid given, var usual) = (search.Course.Grid, new GridRung(RowWidth.Given));
        if (_best?.Method == CourseMethod.Grid)
        {
            search.Warnings.Add(CourseNotices.HasCorners);
            return;
        }

        (int rows, int columns) = (CourseGrid.MaxRows, CourseGrid.MaxColumns);
        for (int leg = 0; leg < search.Course.Marks.Count; leg++)
        {
            LegGrid own = usual.On(search.Course, boat, leg);
            (rows, columns) = (Math.Min(rows, own.Rows), Math.Min(columns, own.Columns));
        }

        search.Warnings.AddRange(CourseNotices.TooCoarse(given, rows, columns, usual.SlopeCount));
        if (given.Reach is not null)
            search.Warnings.Add(CourseNotices.ReachUnused);
        if (given.WidthM is not null && hasOtherWidth)
            search.Warnings.Add(CourseNotices.WidthUnused);
    }

    /// <summary>
    /// Every rung up to the scenario's grid, the usual one first. Columns are halved at least as often as rows: a segment's headings are
    /// as far apart as the columns' spacing is large beside the rows'.
    /// </summary>
    private List<GridRung> Asked(RowWidth width)
    {
        CourseGrid given = search.Course.Grid;
        int topRows = Halvings(given.Rows, (n, leg) => new GridRung(width, Rows: n).On(search.Course, boat, leg).Rows);
        int topColumns = Halvings(given.Columns, (n, leg) => new GridRung(width, Columns: n).On(search.Course, boat, leg).Columns);
        int topSlopes = Halvings(given.Slopes, (n, _) => new GridRung(width, Slopes: n).SlopeCount);
        List<GridRung> rungs = [];
        for (int rows = 0; rows <= topRows; rows++)
        {
            for (int columns = rows; columns <= Math.Max(topRows, topColumns); columns++)
            {
                for (int slopes = 0; slopes <= topSlopes; slopes++)
                    rungs.Add(new GridRung(width, rows, columns, slopes));
            }
        }

        return rungs;
    }

    /// <summary>The fewest halvings that give every leg a wanted count, or as many as it can have.</summary>
    private int Halvings(int? wanted, Func<int, int, int> count)
    {
        int halvings = 0;
        for (int leg = 0; wanted is { } least && leg < search.Course.Marks.Count; leg++)
        {
            while (count(halvings, leg) < Math.Min(least, count(MostHalvings, leg)))
                halvings++;
        }

        return halvings;
    }

    private void Try(GridRung rung, double begun, double share)
    {
        var grid = SplineGrid.Of(search.Course, boat, rung);
        if (grid.Excess(simulated: false) is not null || _searched.Exists(grid.IsSameAs))
            return;
        _searched.Add(grid);
        var splines = new SplineSearch(search, grid, isWhole: false)
        {
            Progress = done => search.Report(begun + (share * done)),
        };
        splines.Run(splines.Costs);

        // If the surrogate found a way that the simulator could not sail, every node is simulated. On a finer grid that is too dear.
        if (rung is { Columns: 0, Slopes: 0 } && splines is { Lines: [], HasStalled: true } && grid.Excess(simulated: true) is null)
        {
            splines.Exploring = Screening.Exploring;
            splines.Run(splines.Costs);
        }

        _best = search.Better(_best, splines.Lines);
    }
}
