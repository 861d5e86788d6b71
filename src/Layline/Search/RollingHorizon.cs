namespace Layline.Search;

/// <summary>Dijkstra's search a few arcs ahead, of which only the first is taken before looking again. No cost may be negative.</summary>
internal static class RollingHorizon
{
    public static NetworkPath<TNode> Find<TNode>(IStagedNetwork<TNode> network, int horizon, CancellationToken cancellation)
        where TNode : notnull => Walk(network, node => FirstArc(network, node, horizon, cancellation));

    /// <summary>From the start to an end, by the arc that is chosen at each node.</summary>
    public static NetworkPath<TNode> Walk<TNode>(IStagedNetwork<TNode> network, Func<TNode, int> choose)
        where TNode : notnull
    {
        List<TNode> nodes = [network.Start];
        List<int> arcs = [];
        double total = 0;
        while (network.CountArcs(nodes[^1]) > 0)
        {
            arcs.Add(choose(nodes[^1]));
            (TNode head, double cost) = network.Follow(nodes[^1], arcs[^1]);
            nodes.Add(head);
            total += cost;
        }

        return new NetworkPath<TNode>(nodes, arcs, total);
    }

    private static int FirstArc<TNode>(IStagedNetwork<TNode> network, TNode from, int horizon, CancellationToken cancellation)
        where TNode : notnull
    {
        PriorityQueue<(TNode Node, int Depth, int First), double> open = new([((from, 0, 0), 0)]);
        HashSet<TNode> settled = [];
        while (open.TryDequeue(out (TNode Node, int Depth, int First) next, out double spent))
        {
            cancellation.ThrowIfCancellationRequested();
            int count = network.CountArcs(next.Node);
            if (count == 0 || next.Depth == horizon)
                return next.First;
            if (!settled.Add(next.Node))
                continue;
            for (int arc = 0; arc < count; arc++)
            {
                (TNode head, double cost) = network.Follow(next.Node, arc);
                open.Enqueue((head, next.Depth + 1, next.Depth == 0 ? arc : next.First), spent + cost);
            }
        }

        throw new InvalidOperationException("The network has a cycle.");
    }
}
