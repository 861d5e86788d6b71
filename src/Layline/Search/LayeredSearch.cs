using System.Runtime.CompilerServices;
using Layline.Numerics;

namespace Layline.Search;

/// <summary>The cost of reaching a node, and the state that is carried on from it, which the next edge's cost may depend on.</summary>
internal readonly record struct Arrival(double Cost, double State)
{
    public static Arrival Never => new(double.PositiveInfinity, 0);
}

/// <summary>A graph in layers that can find the cheapest way into each node. A path may begin at any node of the first layer.</summary>
internal interface IStages
{
    int Count { get; }

    int NodesIn(int layer);

    /// <summary>Gives each node of a layer its best arrival, or <see cref="Arrival.Never"/>, and the node that this comes from.</summary>
    void Advance(LayeredSearch search, int layer, ReadOnlySpan<Arrival> entries, Span<Arrival> arrivals, Span<int> parents);
}

/// <summary>Layers, each fully joined to the next, that are narrow enough for every edge to be priced.</summary>
internal interface ILayers : IStages
{
    void IStages.Advance(LayeredSearch search, int layer, ReadOnlySpan<Arrival> entries, Span<Arrival> arrivals, Span<int> parents) =>
        search.TryEveryEdge(this, layer, entries, arrivals, parents);

    /// <summary>
    /// Prices every edge into a layer at once, so that a model can give each a SIMD lane. The edge from node f to node t goes in
    /// <c>arrivals[t * entries.Length + f]</c>. An entry that was never reached must give <see cref="Arrival.Never"/>.
    /// </summary>
    void Price(int layer, ReadOnlySpan<Arrival> entries, Span<Arrival> arrivals);

    /// <summary>A test too dear for every edge. It is put to the edges into a node, cheapest first, until one passes.</summary>
    bool Allows(int layer, int from, int to);
}

/// <summary>
/// Dynamic programming over layers, after Dębski's grid search: each node keeps its cheapest arrival, and the next layer is priced
/// from there. It keeps its workspace between calls, so it serves one thread.
/// </summary>
internal sealed class LayeredSearch
{
    private Arrival[] _entries = [], _arrivals = [], _edges = [];
    private int[] _parents = [];

    /// <summary>
    /// Returns the least cost, or infinity, and puts each layer's node in <paramref name="path"/>. Ties go to the lower node.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    public double Solve<TLayers>(TLayers layers, Arrival start, Span<int> path)
        where TLayers : IStages
    {
        int widest = 1, count = layers.Count;
        for (int layer = 0; layer < count; layer++)
            widest = Math.Max(widest, layers.NodesIn(layer));
        if (_entries.Length < widest)
            (_entries, _arrivals) = (new Arrival[widest], new Arrival[widest]);
        if (_parents.Length < widest * count)
            _parents = new int[2 * widest * count];

        int before = layers.NodesIn(0);
        for (int node = 0; node < before; node++)
            _entries[node] = start;
        for (int layer = 1; layer < count; layer++)
        {
            int nodes = layers.NodesIn(layer);
            layers.Advance(this, layer, _entries.AsSpan(0, before), _arrivals.AsSpan(0, nodes), _parents.AsSpan(layer * widest, nodes));
            (_entries, _arrivals, before) = (_arrivals, _entries, nodes);
        }

        path[count - 1] = Cheapest(_entries.AsSpan(0, before));
        for (int layer = count - 1; layer > 0; layer--)
            path[layer - 1] = _parents[(layer * widest) + path[layer]];
        return _entries[path[count - 1]].Cost;
    }

    /// <summary>The step of <see cref="ILayers"/>.</summary>
    [MethodImpl(Lanes.Hot)]
    public void TryEveryEdge(ILayers layers, int layer, ReadOnlySpan<Arrival> entries, Span<Arrival> arrivals, Span<int> parents)
    {
        int before = entries.Length;
        if (_edges.Length < before * arrivals.Length)
            _edges = new Arrival[before * arrivals.Length];
        layers.Price(layer, entries, _edges.AsSpan(0, before * arrivals.Length));
        for (int node = 0; node < arrivals.Length; node++)
        {
            Span<Arrival> edges = _edges.AsSpan(node * before, before);
            int from = Cheapest(edges);
            for (; double.IsFinite(edges[from].Cost) && !layers.Allows(layer, from, node); from = Cheapest(edges))
                edges[from] = Arrival.Never;
            (arrivals[node], parents[node]) = (edges[from], from);
        }
    }

    [MethodImpl(Lanes.Inline)]
    private static int Cheapest(ReadOnlySpan<Arrival> arrivals)
    {
        int cheapest = 0;
        for (int n = 1; n < arrivals.Length; n++)
            cheapest = arrivals[n].Cost < arrivals[cheapest].Cost ? n : cheapest;
        return cheapest;
    }
}
