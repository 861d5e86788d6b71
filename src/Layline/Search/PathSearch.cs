using Layline.Geometry;

namespace Layline.Search;

/// <summary>
/// Finds the cheapest smooth path between two points, for any cost model. Rows are laid across the straight line between them, and a path
/// crosses each in turn. Dynamic programming searches the whole grid, and then finer ones round the best path.
/// </summary>
/// <param name="cost">The true cost of a segment.</param>
public sealed class PathSearch(CostModel cost)
{
    private const int FinerColumns = 5, FinerSlopes = 5;

    // A finer grid is laid again, round the new best path, while that saves more than this share of the cost.
    private const double Gain = 1e-6;

    private readonly CostModel _cost = cost ?? throw new ArgumentNullException(nameof(cost));

    /// <summary>A cheap estimate of the cost. With one, the cost model sees only the few segments into each node that seem best.</summary>
    public CostModel? Surrogate { get; init; }

    /// <summary>Rows, those of the two ends included: 3 to 256, and 10 by default.</summary>
    public int Rows { get; init => field = Require.Between(value, 3, 256, nameof(Rows)); } = 10;

    /// <summary>Places on each row: 2 to 512, and 17 by default.</summary>
    public int Columns { get; init => field = Require.Between(value, 2, 512, nameof(Columns)); } = 17;

    /// <summary>Directions at each place, spread over a half turn: 2 to 32, and 7 by default.</summary>
    public int Slopes { get; init => field = Require.Between(value, 2, 32, nameof(Slopes)); } = 7;

    /// <summary>The width of a row, as a multiple of the distance between the two ends: 0.001 to 100, and 1 by default.</summary>
    public double RelativeWidth { get; init => field = Require.Between(value, 1e-3, 100, nameof(RelativeWidth)); } = 1;

    /// <summary>How many times the grid's spacing is halved: 0 to 30, and 8 by default.</summary>
    public int Refinements { get; init => field = Require.Between(value, 0, 30, nameof(Refinements)); } = 8;

    /// <summary>How many threads it may use: all cores by default. The path does not depend on it.</summary>
    public int Threads { get; init => field = WorkerPool.CheckSize(value); } = Environment.ProcessorCount;

    /// <summary>Returns the best path, or null if the cost model rules out every path on the grid.</summary>
    /// <param name="from">The start.</param>
    /// <param name="to">The end.</param>
    /// <param name="start">The cost at the start.</param>
    /// <param name="cancellation">Looked at between rows.</param>
    /// <exception cref="InputException">The two ends are the same.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public SmoothPath? Find(PlanePoint from, PlanePoint to, PathCost start = default, CancellationToken cancellation = default)
    {
        if (from == to)
            throw Require.Fault(nameof(to), "is the same as the start. Give two different points.");
        CrossSection[] sections = Lay(from.Vector, to.Vector - from.Vector);
        using var pool = new WorkerPool(Threads, cancellation);
        var costs = new Costs(_cost, Surrogate ?? _cost, pool);
        var splines = new MultiSpline(costs, new Arrival(start.Total, start.State), pool, cancellation);
        Screening exploring = Surrogate is null ? Screening.Trusting : Screening.Exploring;
        double total = splines.Explore(sections, exploring), finest = Math.ScaleB(1, -Refinements);
        if (double.IsInfinity(total))
            return null;
        if (Refinements > 0)
        {
            var finer = new FinerGrid(sections, FinerColumns, FinerSlopes);
            total = splines.Refine(finer, new Refinement(0.5, finest, 0.5, Gain), exploring);
            total = Surrogate is null ? total : splines.Refine(finer, finest, Screening.Final);
        }

        return new SmoothPath(total, [.. splines.Segments().Select(curve => new PathSegment(curve))]);
    }

    private CrossSection[] Lay(Vector from, Vector along)
    {
        var sections = new CrossSection[Rows];
        double step = RelativeWidth * along.Length / (Columns - 1);
        for (int row = 0; row < Rows; row++)
        {
            int columns = row == 0 || row == Rows - 1 ? 1 : Columns;
            var middle = new Knot(from + (along * (row / (Rows - 1.0))), along.Unit, double.PositiveInfinity);
            sections[row] = new CrossSection(middle, along.Unit.Right, (1 - columns) * step / 2, step, columns, Math.PI / Slopes, Slopes);
        }

        return sections;
    }

    private sealed class Costs(CostModel cost, CostModel surrogate, WorkerPool pool) : PlainCosts(pool)
    {
        public override Arrival Evaluate(int layer, in Curve segment, Arrival entry, int worker) => Call(cost, segment, entry);

        protected override Arrival Estimate(int layer, in Curve segment, Arrival entry, int worker) => Call(surrogate, segment, entry);

        private static Arrival Call(CostModel model, in Curve segment, Arrival entry)
        {
            PathCost after = model(new PathSegment(segment), new PathCost(entry.Cost, entry.State));
            return new Arrival(after.Total, after.State);
        }
    }
}
