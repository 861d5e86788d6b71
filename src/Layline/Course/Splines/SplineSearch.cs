using Layline.Geometry;
using Layline.Search;
using Layline.Vessels;

namespace Layline.Course.Splines;

/// <summary>
/// The method of Dębski and Dreżewski's <i>Adaptive surrogate-assisted optimal sailboat path search using onboard computers</i>:
/// explore a multi-spline with the coarse surrogate, refine it, and screen the last refinement with the simulator. A polish follows.
/// </summary>
internal sealed class SplineSearch
{
    private const int UsualRefinements = 2;
    private const float LeastPaceMs = 0.5f;

    // The polish divides a segment that is longer than this many turning radii.
    private const double LongRadii = 4;

    private static readonly Refinement RoughPolish = new(0.25, 0.02, 0.4, 2e-4), FinePolish = new(0.03, 0.005, 0.5, 1e-4);

    private readonly CourseSearch _search;
    private readonly PolarBoat _boat;
    private readonly SplineGrid _grid;
    private readonly Simulator _simulator;
    private readonly bool _isWhole;

    /// <summary>One that <paramref name="isWhole"/> is the paper's: simulated at every node, and refined on full grids.</summary>
    public SplineSearch(CourseSearch search, SplineGrid grid, bool isWhole)
    {
        (_search, _grid, _isWhole, _simulator) = (search, grid, isWhole, new Simulator(search.Course));
        _boat = SplineMethod.BoatOf(search.Course);
        var tables = new CourseTables(search.Course, _grid.Rows, search.Pool);
        Costs = new SailingCosts(search, tables, Math.Max(_grid.Columns, 5), Math.Max(_grid.Slopes, 3));
        Exploring = isWhole ? Screening.Exploring : Screening.Trusting;
    }

    public SailingCosts Costs { get; }

    /// <summary>How the passes before the last are screened.</summary>
    public Screening Exploring { get; set; }

    /// <summary>How the last is.</summary>
    public Screening Final { get; set; } = Screening.Final;

    /// <summary>The simulated time of the best line, or infinity.</summary>
    public double BestS => Lines.Count > 0 ? Lines[0].Seconds : double.PositiveInfinity;

    /// <summary>Force evaluations so far, of every kind.</summary>
    public long Evaluations => Costs.Evaluations + _simulator.Evaluations;

    /// <summary>The lines on which the simulator finished, the fastest first.</summary>
    public List<TimedLine> Lines { get; } = [];

    /// <summary>Whether the boat stopped on a line that the search chose.</summary>
    public bool HasStalled { get; private set; }

    /// <summary>Told the fraction of this search that is done.</summary>
    public Action<double>? Progress { get; init; }

    /// <summary>Searches with <see cref="Costs"/>, or with something that stands in for them.</summary>
    public void Run(ISegmentCosts costs)
    {
        (CourseProblem course, CoursePlanner planner) = (_search.Course, _search.Planner);
        Costs.Paces = new Pace[_grid.Sections.Length];
        for (int n = 0; n < Costs.Paces.Length; n++)
            Costs.Paces[n] = n < Costs.Paces.Length - 1 ? FirstPace(_grid.Rows[n]) : Pace.Finish;
        Costs.IsFine = false;
        var splines = new MultiSpline(costs, new Arrival(Costs.Paces[0].Debt(course.StartSpeedMs), course.StartSpeedMs), _search.Pool,
            _search.Cancellation);
        if (!Explore(splines))
        {
            _search.FailedLeg = Math.Max(_search.FailedLeg, _grid.Rows[splines.Reached + 1].Leg);
            return;
        }

        int refinements = planner.Refinements ?? UsualRefinements;
        Record(splines, 0.4);
        for (int n = 1; n <= refinements; n++)
        {
            Costs.IsFine = n == refinements;
            (int columns, int slopes) = _isWhole ? (_grid.Columns, _grid.Sections[0].Slopes) : Costs.IsFine ? (3, 1) : (5, 3);
            var finer = new FinerGrid(_grid.Sections, columns, slopes);
            splines.Refine(finer, Math.Pow(_isWhole ? 0.25 : 0.5, n), Costs.IsFine ? Final : Exploring);
            Record(splines, 0.4 + (0.3 * n / refinements));
        }

        if (planner.Polish)
            Polish(splines);
    }

    private bool Explore(MultiSpline splines)
    {
        const int Floats = SailingCosts.DeviceSegments / Numerics.Lanes.Most * SegmentBatch.Block;
        using ISurrogateKernel? kernel = Costs.Kernel = (_search.Planner.Device as ISplineDevice)?.Load(Costs.Tables, Floats);
        double cost = splines.Explore(_grid.Sections, Exploring);
        Costs.Kernel = null;
        return double.IsFinite(cost);
    }

    private void Polish(MultiSpline splines)
    {
        var polishing = new FreeKnotLayout(_grid, _search.Fairway);
        Costs.IsFine = false;
        splines.Refine(polishing, RoughPolish, Screening.Trusting);
        Record(splines, 0.8);
        (splines.Best, Costs.Paces) = polishing.Divide(splines.Best, Costs.Paces, LongRadii * _boat.TurnRadiusM);
        Costs.IsFine = true;
        splines.Refine(polishing, FinePolish, Screening.Trusting);
        Record(splines, 0.95);
    }

    /// <summary>Before there is a line, the pace is that of a close reach in the wind at the start.</summary>
    private Pace FirstPace(CourseRow row) =>
        PaceOf(_boat.SteadyMs((_search.Course.Wind.At(row.Origin, 0) - _search.Course.Current.At(row.Origin, 0)).Length, 1));

    private Pace PaceOf(double speedMs) =>
        new(MathF.Max((float)speedMs, LeastPaceMs), (float)(_boat.CarryM / Math.Max(speedMs, LeastPaceMs)));

    /// <summary>Simulates the best line and keeps it. Its speeds become the paces of the passes to come.</summary>
    private void Record(MultiSpline splines, double done)
    {
        List<Curve> line = splines.Segments();
        (double seconds, double wayMs) = (0, _search.Course.StartSpeedMs);
        for (int n = 0; n < line.Count && double.IsFinite(seconds); n++)
        {
            double wayBefore = wayMs;
            (seconds, wayMs) = _simulator.Sail(line[n], seconds, wayMs);
            if (double.IsFinite(seconds) && n > 0)
                Costs.Paces[n] = PaceOf(Math.Max(wayMs, wayBefore));
            if (double.IsInfinity(seconds) && !HasStalled)
            {
                HasStalled = true;
                _search.FailedLeg = Math.Max(_search.FailedLeg, _grid.Rows[Math.Min(n + 1, _grid.Rows.Count - 1)].Leg);
            }
        }

        if (double.IsFinite(seconds))
            Lines.Insert(Lines.FindLastIndex(other => other.Seconds <= seconds) + 1, new TimedLine(seconds, line));
        Progress?.Invoke(done);
    }
}
