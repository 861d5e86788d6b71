using System.Runtime.CompilerServices;
using Layline.Numerics;

namespace Layline.Search;

/// <summary>An edge into a node: the node that it comes from, and the arrival that is expected over it.</summary>
internal readonly record struct Offer(int From, Arrival Arrival);

/// <summary>The cheapest few edges into each node of a layer, in order. Threads may work on different nodes at once.</summary>
internal sealed class Shortlist
{
    /// <summary>The most that a node keeps, which also bounds the simulations that it can ask for.</summary>
    public const int Length = 12;

    private Offer[] _offers = [];
    private int[] _counts = [];

    public ReadOnlySpan<Offer> this[int node] => _offers.AsSpan(node * Length, _counts[node]);

    public void Reset(int nodes)
    {
        if (_counts.Length < nodes)
            (_offers, _counts) = (new Offer[nodes * Length], new int[nodes]);
        Array.Clear(_counts, 0, nodes);
    }

    public void Clear(int node) => _counts[node] = 0;

    /// <summary>Ties go to the edge that was added first. A cost that is not finite is ignored.</summary>
    [MethodImpl(Lanes.Inline)]
    public void Add(int node, int from, Arrival arrival)
    {
        Span<Offer> offers = _offers.AsSpan(node * Length, Length);
        int at = _counts[node];
        if (!double.IsFinite(arrival.Cost) || (at == Length && arrival.Cost >= offers[--at].Arrival.Cost))
            return;
        _counts[node] = at + 1;
        for (; at > 0 && arrival.Cost < offers[at - 1].Arrival.Cost; at--)
            offers[at] = offers[at - 1];
        offers[at] = new Offer(from, arrival);
    }
}
