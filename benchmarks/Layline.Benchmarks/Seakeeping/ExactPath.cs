using Layline.Search;

namespace Layline.Benchmarks.Seakeeping;

/// <summary>
/// Exact dynamic programming on a network whose costs are not negative: the least cost of reaching each node, by the paper's forward
/// equation. Nodes are settled cheapest first, so none that costs more than the optimum is opened.
/// </summary>
internal static class ExactPath
{
    /// <summary>The optimum and the arcs that were priced. <paramref name="bound"/> is any path's cost, and only saves memory.</summary>
    public static (NetworkPath<TNode> Path, long Arcs) Find<TNode>(IStagedNetwork<TNode> network, double bound)
        where TNode : notnull
    {
        PriorityQueue<Reach<TNode>, double> open = new([(new(network.Start, null, 0), 0)]);
        HashSet<TNode> settled = [];
        long priced = 0;
        while (open.TryDequeue(out Reach<TNode>? next, out double spent))
        {
            int count = network.CountArcs(next.Node);
            if (count == 0)
                return (Trace(next, spent), priced);
            if (!settled.Add(next.Node))
                continue;
            for (int arc = 0; arc < count; arc++, priced++)
            {
                (TNode head, double cost) = network.Follow(next.Node, arc);
                if (spent + cost <= bound * (1 + 1e-9))
                    open.Enqueue(new(head, next, arc), spent + cost);
            }
        }

        throw new InvalidOperationException("No path is within the bound.");
    }

    private static NetworkPath<TNode> Trace<TNode>(Reach<TNode> end, double cost)
    {
        Stack<Reach<TNode>> way = [];
        for (Reach<TNode>? at = end; at is not null; at = at.From)
            way.Push(at);
        return new NetworkPath<TNode>([.. way.Select(at => at.Node)], [.. way.Skip(1).Select(at => at.Arc)], cost);
    }

    private sealed record Reach<TNode>(TNode Node, Reach<TNode>? From, int Arc);
}
