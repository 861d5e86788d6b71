using System.Runtime.CompilerServices;
using Layline.Numerics;

namespace Layline.Search;

/// <summary>
/// The nodes of a layered graph that are worth a closer look. A sweep tells it how much dearer each shortlisted edge is than the best
/// into its node. The least sum of those from a node to the end is what the best path through that node loses.
/// </summary>
internal sealed class Contenders
{
    private readonly List<(int Nodes, List<ShortlistedEdge> Edges)> _layers = [];

    /// <summary>Takes in the next layer: its offers, and the one that was chosen for each node.</summary>
    [MethodImpl(Lanes.Hot)]
    public void Add(Shortlist shortlist, ReadOnlySpan<Offer> chosen)
    {
        List<ShortlistedEdge> edges = [];
        for (int node = 0; node < chosen.Length; node++)
        {
            foreach (Offer offer in shortlist[node])
            {
                // An offer that is cheaper than the chosen one was not allowed.
                if (offer.Arrival.Cost - chosen[node].Arrival.Cost is >= 0 and var loss)
                    edges.Add(new ShortlistedEdge(offer.From, node, (float)loss));
            }
        }

        _layers.Add((chosen.Length, edges));
    }

    /// <summary>For each layer taken in, whether each node is on a path that loses no more than a margin.</summary>
    [MethodImpl(Lanes.Hot)]
    public bool[][] Within(double margin)
    {
        bool[][] within = new bool[_layers.Count][];
        float[] losses = new float[_layers[^1].Nodes];
        for (int layer = within.Length - 1; ; layer--)
        {
            within[layer] = new bool[losses.Length];
            for (int node = 0; node < losses.Length; node++)
                within[layer][node] = losses[node] <= margin;
            if (layer == 0)
                return within;
            float[] before = new float[_layers[layer - 1].Nodes];
            Array.Fill(before, float.PositiveInfinity);
            foreach (ShortlistedEdge edge in _layers[layer].Edges)
                before[edge.From] = float.MinNative(before[edge.From], losses[edge.To] + edge.Loss);
            losses = before;
        }
    }

    private readonly record struct ShortlistedEdge(int From, int To, float Loss);
}
