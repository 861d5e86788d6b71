using System.Runtime.CompilerServices;
using Layline.Geometry;
using Layline.Numerics;

namespace Layline.Search;

/// <summary>
/// Smooth paths as layers for <see cref="LayeredSearch"/> and <see cref="Refinement"/>: every knot of a layer is joined to those of the
/// next by a cubic Hermite segment. A layer's step lists the promising edges by a surrogate, and then screens them.
/// </summary>
internal sealed class MultiSpline(ISegmentCosts costs, Arrival start, WorkerPool pool, CancellationToken cancellation) : ICorridor
{
    // Nodes to a share of work, when none of their edges is evaluated in full.
    private const int TrustedShare = 64;

    private readonly LayeredSearch _search = new();
    private readonly Shortlist _shortlist = new();
    private readonly List<KnotLayer> _layers = [];
    private WorkerPool.Work? _choose;
    private Arrival[] _entries = [];
    private Offer[] _chosen = [];
    private KnotCrossing _crossing;
    private IKnotLayout? _layout;
    private Screening _screening;
    private double _cost, _found;

    // The first is there during a rough sweep, and the second after one: for each layer but the first, the nodes that it left in.
    private Contenders? _contenders;
    private bool[][]? _wanted;

    /// <summary>The best path so far. It may be replaced by any other between passes.</summary>
    public Knot[] Best { get; set; } = [];

    /// <summary>The last layer that the latest pass reached.</summary>
    public int Reached { get; private set; }

    public int Count => Best.Length;

    public int Patterns => _layout!.Patterns;

    private int Share => _screening.Best == 0 ? TrustedShare : 1;

    public int NodesIn(int layer) => _layers[layer].Count;

    /// <summary>The best path's segments.</summary>
    public List<Curve> Segments()
    {
        List<Curve> segments = [];
        for (int layer = 1; layer < Count; layer++)
            segments.Add(Best[layer - 1].To(Best[layer]));
        return segments;
    }

    /// <summary>Searches the first grid, and returns the least cost, or infinity.</summary>
    public double Explore(CrossSection[] sections, Screening screening)
    {
        Best = new Knot[sections.Length];
        Begin(screening);
        for (int layer = 0; layer < Count; layer++)
            sections[layer].Lay(_layers[layer]);
        int[] path = new int[Count];
        Narrow();
        _cost = _search.Solve(this, start, path);
        if (double.IsInfinity(_cost) && _wanted is not null)
            return Explore(sections, screening with { Margin = null });
        Adopt(path);
        return _cost;
    }

    /// <summary>Searches round the best path, and returns the cost of the best that it then has.</summary>
    public double Refine(IKnotLayout layout, Refinement schedule, Screening screening)
    {
        // Costs change with the screening and the surrogate's fidelity, so the path to beat is priced afresh.
        _layout = layout;
        Begin(screening);
        for (int layer = 0; layer < Count; layer++)
            _layers[layer].Reset(1, 1)[0] = Best[layer];
        _cost = _search.Solve(this, start, new int[Count]);
        return schedule.Run(this, start, _search, cancellation);
    }

    /// <summary>One pass at one width.</summary>
    public double Refine(IKnotLayout layout, double width, Screening screening) =>
        Refine(layout, new Refinement(width, width, 0.5, double.PositiveInfinity), screening);

    public double Spread(double width, int pass)
    {
        for (int layer = 0; layer < Count; layer++)
            _layout!.Lay(_layers[layer], Best, layer, width, pass);
        Narrow();
        return _cost;
    }

    public void Adopt(ReadOnlySpan<int> path)
    {
        _cost = Math.Min(_cost, _found);
        for (int layer = 0; layer < Count; layer++)
            Best[layer] = _layers[layer].Knots[path[layer]];
    }

    [MethodImpl(Lanes.Hot)]
    public void Advance(int layer, ReadOnlySpan<Arrival> entries, Span<Arrival> arrivals, Span<int> parents)
    {
        if (_entries.Length < entries.Length)
            _entries = new Arrival[entries.Length];
        if (_chosen.Length < arrivals.Length)
            _chosen = new Offer[arrivals.Length];
        entries.CopyTo(_entries);
        _crossing = new KnotCrossing(layer, _layers[layer - 1], _layers[layer], _entries)
        {
            IsRough = _contenders is not null,
            Wanted = _wanted?[layer - 1],
        };
        _shortlist.Reset(arrivals.Length);
        Reached = layer == 1 ? 0 : Reached;
        if (Reached == layer - 1)
            costs.Estimate(_crossing, _shortlist);
        pool.Run((arrivals.Length + Share - 1) / Share, _choose ??= Choose);
        _contenders?.Add(_shortlist, _chosen.AsSpan(0, arrivals.Length));

        _found = double.PositiveInfinity;
        for (int node = 0; node < arrivals.Length; node++)
        {
            (parents[node], arrivals[node]) = _chosen[node];
            _found = double.MinNative(_found, arrivals[node].Cost);
        }

        Reached = double.IsFinite(_found) ? layer : Reached;
    }

    private void Begin(Screening screening)
    {
        (_screening, _wanted) = (screening, null);
        while (_layers.Count < Count)
            _layers.Add(new KnotLayer());
    }

    /// <summary>Leaves only the contenders of the layers as they are laid, if the screening has a margin.</summary>
    private void Narrow()
    {
        if (_screening is not { Margin: { } margin } screening)
            return;
        var contenders = new Contenders();
        (_screening, _contenders, _wanted) = (Screening.Trusting, contenders, null);
        double cost = _search.Solve(this, start, new int[Count]);
        (_screening, _contenders, _wanted) = (screening, null, double.IsFinite(cost) ? contenders.Within(margin * cost) : null);
    }

    [MethodImpl(Lanes.Hot)]
    private void Choose(int share, int worker)
    {
        for (int node = share * Share; node < Math.Min((share + 1) * Share, _crossing.To.Count); node++)
            _chosen[node] = _screening.Choose(costs, _crossing, node, _shortlist[node], worker);
    }
}
