namespace Layline.Search;

/// <summary>
/// <see cref="FictitiousPlay"/> with a rolling horizon. Each game looks a few arcs ahead, where an estimate stands for the rest of the way,
/// and its first arc is taken. Its walks are short, so the work is linear in the path's length, and an arc is judged by what it leads to
/// rather than by the luck of a long random walk.
/// </summary>
/// <param name="network">What is searched.</param>
/// <param name="rest">Estimates the cost from a node that has arcs to an end.</param>
/// <param name="horizon">How many arcs ahead a game looks.</param>
internal sealed class RollingPlay<TNode>(IStagedNetwork<TNode> network, Func<TNode, double> rest, int horizon)
    where TNode : notnull
{
    public NetworkPath<TNode> Find(int iterations, int seed, WorkerPool pool, CancellationToken cancellation)
    {
        var seeds = new Numerics.SplitMix((ulong)seed);
        (int Arc, double Cost) Cheapest(Lookahead near, (TNode, int) from) =>
            Enumerable.Range(0, near.CountArcs(from)).Select(arc => (arc, near.Follow(from, arc).Cost)).MinBy(tried => tried.Cost);
        List<int> ahead = [];
        return RollingHorizon.Walk(network, node =>
        {
            var near = new Lookahead(network, rest, (node, horizon));
            var game = new FictitiousPlayState<(TNode, int)>(near, (int)(seeds.Uniform() * int.MaxValue), pool, cancellation);
            for (int n = 0; n < iterations; n++)
                game.Play();
            cancellation.ThrowIfCancellationRequested();

            // What is left of the last game's path, with the cheapest arcs after it, stands unless this game has beaten it.
            double cost = 0;
            for (((TNode, int) at, int n) = (near.Start, 0); near.CountArcs(at) > 0; n++)
            {
                if (n == ahead.Count)
                    ahead.Add(Cheapest(near, at).Arc);
                (at, double more) = near.Follow(at, ahead[n]);
                cost += more;
            }

            IReadOnlyList<int> best = game.Best!.Cost < cost ? game.Best.Arcs : ahead;
            ahead = [.. best.Skip(1)];
            return best[0];
        });
    }

    private sealed class Lookahead(IStagedNetwork<TNode> network, Func<TNode, double> rest, (TNode, int) start)
        : IStagedNetwork<(TNode Node, int Left)>
    {
        public (TNode Node, int Left) Start => start;

        public int CountArcs((TNode Node, int Left) node) => node.Left > 0 ? network.CountArcs(node.Node) : 0;

        public ((TNode Node, int Left) Head, double Cost) Follow((TNode Node, int Left) node, int arc)
        {
            (TNode head, double cost) = network.Follow(node.Node, arc);
            return ((head, node.Left - 1), node.Left == 1 && network.CountArcs(head) > 0 ? cost + rest(head) : cost);
        }
    }
}
