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
    void Advance(int layer, ReadOnlySpan<Arrival> entries, Span<Arrival> arrivals, Span<int> parents);
}

/// <summary>
/// Dynamic programming over layers, after Dębski's grid search: each node keeps its cheapest arrival, and the next layer is priced
/// from there. It keeps its workspace between calls, so it serves one thread.
/// </summary>
internal sealed class LayeredSearch
{
    private Arrival[] _entries = [], _arrivals = [];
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
            layers.Advance(layer, _entries.AsSpan(0, before), _arrivals.AsSpan(0, nodes), _parents.AsSpan(layer * widest, nodes));
            (_entries, _arrivals, before) = (_arrivals, _entries, nodes);
        }

        path[count - 1] = Cheapest(_entries.AsSpan(0, before));
        for (int layer = count - 1; layer > 0; layer--)
            path[layer - 1] = _parents[(layer * widest) + path[layer]];
        return _entries[path[count - 1]].Cost;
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
