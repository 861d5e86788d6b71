namespace Layline.Geometry;

/// <summary>
/// Takes corners from rings of land without ever giving any up. A hollow corner is cut off, or a side between two proud corners is dropped
/// and its neighbours run on until they meet. Either adds a triangle. The cheapest goes first, by how far the shore then has moved in all.
/// </summary>
/// <param name="reach">Given a triangle's corners, the length against which its growth is weighed.</param>
internal sealed class OutwardThinning(Func<Vector, Vector, Vector, double> reach)
{
    private const int LeastCorners = 4;

    private readonly PriorityQueue<(RingNode Node, int Version), double> _queue = new();

    /// <summary>The farthest that any shore has moved, as a bound.</summary>
    public double GrowthM { get; private set; }

    /// <summary>Thins anticlockwise rings while that costs under a share, or they have too many corners. They may then overlap.</summary>
    public List<List<Vector>> Thin(List<List<Vector>> rings, double freeShare, int mostCorners)
    {
        RingNode[][] nodes = [.. rings.Select((ring, n) => ring.Select(at => new RingNode(at, n)).ToArray())];
        int[] counts = Array.ConvertAll(nodes, ring => ring.Length);
        foreach (RingNode[] ring in nodes)
        {
            for (int n = 0; n < ring.Length; n++)
                (ring[n].Before, ring[n].After) = (ring[(n + ring.Length - 1) % ring.Length], ring[(n + 1) % ring.Length]);
            Array.ForEach(ring, Offer);
        }

        for (int total = counts.Sum(); _queue.TryDequeue(out (RingNode Node, int Version) next, out double cost);)
        {
            if (cost > freeShare && total <= mostCorners)
                break;
            if (next.Node.IsGone || next.Version != next.Node.Version || counts[next.Node.Ring] <= LeastCorners)
                continue;
            Drop(next.Node);
            counts[next.Node.Ring]--;
            total--;
        }

        _queue.Clear();
        return [.. nodes.Select(ring => ring.Where(node => !node.IsGone).Select(node => node.At).ToList())];
    }

    /// <summary>What the corner after a node becomes if the node goes, the triangle added, and how far the shore has moved.</summary>
    private static (Vector After, Vector Apex, Vector From, double GrowthM)? Without(RingNode node)
    {
        (Vector a, Vector b, Vector c, Vector d) = (node.Before.At, node.At, node.After.At, node.After.After.At);
        if ((b - a).Cross(c - b) <= 0)
            return (c, b, a, Math.Max(node.Before.GrowthM, node.GrowthM) + (b - b.NearestOn(a, c)).Length);
        double turn = (b - a).Cross(d - c), next = (c - b).Cross(d - c);
        if (!(turn > 0 && next > 0))
            return null;
        Vector apex = b + ((b - a) * (next / turn));
        return (apex, apex, b, node.GrowthM + (apex - apex.NearestOn(b, c)).Length);
    }

    private void Offer(RingNode node)
    {
        node.Version++;
        if (Without(node) is var (_, apex, from, growthM))
            _queue.Enqueue((node, node.Version), growthM / reach(from, apex, node.After.At));
    }

    private void Drop(RingNode node)
    {
        (Vector moved, _, _, double growthM) = Without(node)!.Value;
        (RingNode before, RingNode after) = (node.Before, node.After);
        if (moved != after.At)
            (after.At, after.GrowthM) = (moved, Math.Max(after.GrowthM, growthM));
        (before.After, after.Before, node.IsGone) = (after, before, true);
        (before.GrowthM, GrowthM) = (Math.Max(before.GrowthM, growthM), Math.Max(GrowthM, growthM));
        foreach (RingNode near in (RingNode[])[before.Before, before, after, after.After])
            Offer(near);
    }

    private sealed class RingNode(Vector at, int ring)
    {
        public Vector At { get; set; } = at;

        public int Ring => ring;

        public RingNode Before { get; set; } = null!;

        public RingNode After { get; set; } = null!;

        /// <summary>How far the side that leaves it may lie from the true shore.</summary>
        public double GrowthM { get; set; }

        public int Version { get; set; }

        public bool IsGone { get; set; }
    }
}
