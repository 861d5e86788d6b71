using System.Runtime.CompilerServices;
using Layline.Geometry;
using Layline.Numerics;
using Layline.Search;

namespace Layline.Course.Splines;

/// <summary>
/// A course as the costs of a multi-spline. An arrival's state is the boat's way, and its cost is the time plus the debt of the layer's
/// <see cref="Pace"/>.
/// </summary>
internal sealed class SailingCosts : ISegmentCosts
{
    /// <summary>A layer with no more segments than this has them all priced, in one batch.</summary>
    public const int FewSegments = 256;

    /// <summary>The most segments in one launch on a device.</summary>
    public const int DeviceSegments = 1 << 15;

    // The columns whose segments, two from each, stand for all those into a node.
    private const int SubsetColumns = 2;

    // The paper's L_F, less one. It is a share of the best segment's own time, since the time since the start would blunt it.
    private const double Safety = 0.02;

    // Columns to a share of work.
    private const int Share = 4;

    private readonly CourseSearch _search;
    private readonly Workspace[] _workspaces;
    private readonly WorkerPool.Work _estimate;
    private readonly double[] _seconds;
    private readonly float _topMs;
    private KnotCrossing _crossing;
    private Shortlist _shortlist = new();
    private Workspace? _deviceWorkspace;
    private int _round;

    public SailingCosts(CourseSearch search, CourseTables tables, int columns, int slopes)
    {
        (_search, Tables, _estimate, _seconds) = (search, tables, Estimate, new double[columns * slopes]);
        float currentMs = tables.Current.MostMs;
        _topMs = (float)Math.Max(Math.Max(tables.Boat.TopMs(tables.Wind.MostMs + currentMs), search.Course.StartSpeedMs), 0.01) + currentMs;
        _workspaces = new Workspace[search.Pool.Size];
        for (int n = 0; n < _workspaces.Length; n++)
        {
            var picker = new SegmentPicker(tables, search.Fairway, columns, slopes, search.Planner.VectorBits);
            _workspaces[n] = new Workspace(
                new SegmentBatch(tables, FewSegments, search.Planner.VectorBits), picker, new Simulator(search.Course));
        }
    }

    public CourseTables Tables { get; }

    /// <summary>For each layer.</summary>
    public Pace[] Paces { get; set; } = [];

    /// <summary>Whether the fine surrogate prices every segment that may be best, and not the coarse one a subset.</summary>
    public bool IsFine { get; set; }

    /// <summary>The device that prices the segments, if any does.</summary>
    public ISurrogateKernel? Kernel { get; set; }

    /// <summary>Force evaluations so far, by the picker, the surrogate and the simulator.</summary>
    public long Evaluations => _workspaces.Sum(one => one.Batch.Evaluations + one.Picker.Evaluations + one.Simulator.Evaluations)
        + (_deviceWorkspace?.Batch.Evaluations ?? 0);

    /// <summary>The time of an arrival at a layer.</summary>
    public double Seconds(int layer, Arrival arrival) => arrival.Cost - Paces[layer].Debt(arrival.State);

    [MethodImpl(Lanes.Hot)]
    public bool Allows(in Curve segment) => _search.Fairway.IsOpen || _search.Fairway.IsClear(segment);

    public Arrival Evaluate(int layer, in Curve segment, Arrival entry, int worker)
    {
        (double seconds, double wayMs) = _workspaces[worker].Simulator.Sail(segment, Seconds(layer - 1, entry), entry.State);
        return new Arrival(seconds + Paces[layer].Debt(wayMs), wayMs);
    }

    [MethodImpl(Lanes.Hot)]
    public void Estimate(KnotCrossing crossing, Shortlist shortlist)
    {
        (_crossing, _shortlist, _round) = (crossing, shortlist, _round + 1);
        for (int from = 0; from < crossing.From.Count; from++)
            _seconds[from] = Seconds(crossing.Layer - 1, crossing.Entries[from]);
        Workspace workspace = Kernel is null ? _workspaces[0]
            : _deviceWorkspace ??= new Workspace(
                new SegmentBatch(Tables, DeviceSegments, 128), _workspaces[0].Picker, _workspaces[0].Simulator);
        if (crossing.From.Count * crossing.To.Count <= FewSegments)
        {
            for (int to = 0; to < crossing.To.Count; to++)
            {
                for (int from = 0; from < crossing.From.Count; from++)
                {
                    if (crossing.Has(from, to))
                        Add(workspace, from, to, float.MaxValue);
                }
            }

            Flush(workspace);
        }
        else if (Kernel is not null)
        {
            Estimate(workspace, 0, crossing.To.Columns);
        }
        else
        {
            _search.Pool.Run((crossing.To.Columns + Share - 1) / Share, _estimate);
        }
    }

    private void Estimate(int share, int worker) =>
        Estimate(_workspaces[worker], share * Share, Math.Min((share + 1) * Share, _crossing.To.Columns));

    [MethodImpl(Lanes.Hot)]
    private void Estimate(Workspace workspace, int firstColumn, int endColumn)
    {
        if (workspace.Round != _round)
            workspace.Picker.Begin(_crossing, Paces[_crossing.Layer - 1], _seconds);
        workspace.Round = _round;
        KnotLayer layer = _crossing.To;
        for (int column = firstColumn; column < endColumn; column++)
        {
            int first = column * layer.Slopes, end = first + layer.Slopes;
            if (_crossing.Wanted?.AsSpan(first..end).Contains(true) == false || !_search.Fairway.Holds(layer.Knots[first].Place))
                continue;
            workspace.Picker.Survey(layer.Knots[first].Place);
            for (int to = first; to < end; to++)
            {
                if (!_crossing.Wants(to))
                    continue;
                foreach (int from in workspace.Picker.Pick(layer.Knots[to].Direction, IsFine ? 1 : SubsetColumns))
                {
                    if (_crossing.Has(from, to))
                        Add(workspace, from, to, float.MaxValue);
                }
            }

            if (!IsFine)
                continue;
            Flush(workspace);
            for (int to = first; to < end; to++)
                AddRivals(workspace, to);
        }

        Flush(workspace);
    }

    /// <summary>Adds the other segments into a node, each to be cut off once it cannot come near the best so far.</summary>
    [MethodImpl(Lanes.Hot)]
    private void AddRivals(Workspace workspace, int to)
    {
        if (_shortlist[to] is not [var best, ..] priced)
            return;
        int other = priced[^1].From;
        double limit = best.Arrival.Cost + (Safety * Math.Abs(best.Arrival.Cost - _crossing.Entries[best.From].Cost));
        foreach (int from in workspace.Picker.Rivals(_crossing.To.Knots[to].Direction, best.From))
        {
            if (from != best.From && from != other && _crossing.Has(from, to))
                Add(workspace, from, to, (float)(limit - _seconds[from]));
        }
    }

    [MethodImpl(Lanes.Inline)]
    private void Add(Workspace workspace, int from, int to, float allowedS)
    {
        if (workspace.Batch.Count == workspace.Batch.Capacity)
            Flush(workspace);
        workspace.Edges[workspace.Batch.Count] = (from, to);
        workspace.Batch.Add(_crossing.From.Knots[from], _crossing.To.Knots[to], _seconds[from], _crossing.Entries[from].State, allowedS);
    }

    [MethodImpl(Lanes.Hot)]
    private void Flush(Workspace workspace)
    {
        (SegmentBatch batch, int steps) = (workspace.Batch, IsFine && !_crossing.IsRough ? SegmentBatch.Fine : SegmentBatch.Coarse);
        if (batch.Count == 0)
            return;
        if (Kernel is null)
            batch.Sail(steps, Paces[_crossing.Layer], _topMs);
        else
            batch.Sail(Kernel, steps, Paces[_crossing.Layer], _topMs);
        for (int n = 0; n < batch.Count; n++)
        {
            (int from, int to) = workspace.Edges[n];
            _shortlist.Add(to, from, new Arrival(_seconds[from] + batch.PriceS(n), batch.WayMs(n)));
        }

        batch.Clear();
    }

    /// <summary>One thread's workspace.</summary>
    private sealed class Workspace(SegmentBatch batch, SegmentPicker picker, Simulator simulator)
    {
        public SegmentBatch Batch => batch;

        public SegmentPicker Picker => picker;

        public Simulator Simulator => simulator;

        public (int From, int To)[] Edges { get; } = new (int, int)[batch.Capacity];

        /// <summary>The layer step that its picker has taken in.</summary>
        public int Round { get; set; }
    }
}
