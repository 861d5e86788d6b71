namespace Layline.Geometry;

/// <summary>
/// One tile's shore as a tree of boxes, so that a query costs what it comes near and not what the tile holds. A leaf is a run of joined
/// edges with land on their left. Places are in degrees from the tile's south-west corner.
/// </summary>
internal sealed class ShoreTree
{
    /// <summary>Longer edges are cut, so that a great circle from one vertex to the next stays within half a metre of the edge.</summary>
    public const double LongestEdgeDeg = 0.03;

    public const int EdgesInRun = 8;

    private static readonly ShoreTree Empty = new(CoastTile.Water);

    private readonly List<Vector> _vertices = [];
    private readonly List<Run> _runs = [];

    private ShoreTree(CoastTile tile)
    {
        foreach (TileVertex[] ring in tile.Rings)
            AddRing(ring);
        (Vertices, Runs) = ([.. _vertices], [.. _runs]);
        (_vertices, _runs) = ([], []);
        Boxes = new Box[Math.Max(0, (2 * Runs.Length) - 1)];
        var leaves = new Box[Runs.Length];
        for (int run = 0; run < leaves.Length; run++)
            leaves[run] = Enclose(run);
        if (leaves.Length > 0)
            Build(leaves, new float[leaves.Length], 0);
    }

    public Vector[] Vertices { get; }

    public Run[] Runs { get; }

    /// <summary>In depth-first order, so that a box's first child follows it.</summary>
    public Box[] Boxes { get; }

    public static ShoreTree Of(CoastTile tile) => tile.Rings.Length == 0 ? Empty : new ShoreTree(tile);

    private static bool HasArea(TileVertex[] ring)
    {
        var origin = new Vector(ring[0].X, ring[0].Y);
        double twice = 0;
        for (int n = 2; n < ring.Length; n++)
            twice += (new Vector(ring[n - 1].X, ring[n - 1].Y) - origin).Cross(new Vector(ring[n].X, ring[n].Y) - origin);
        return Math.Abs(twice) > 1e-12;
    }

    private void AddRing(TileVertex[] ring)
    {
        // A line with water on both sides is a ring with no area, and its way back is shore too.
        int cut = ring.Length <= 4 && !HasArea(ring) ? -1 : Array.FindIndex(ring, static vertex => !vertex.StartsShore);
        int first = _vertices.Count;
        for (int n = 0; n <= ring.Length; n++)
        {
            TileVertex vertex = ring[(cut + 1 + n) % ring.Length];
            Extend(first, new Vector(vertex.X, vertex.Y));
            if (n == ring.Length || (cut >= 0 && !vertex.StartsShore))
            {
                EndChain(first, isClosed: cut < 0);
                first = _vertices.Count;
            }
        }
    }

    private void Extend(int first, Vector to)
    {
        if (_vertices.Count > first)
        {
            Vector from = _vertices[^1], along = to - from;
            if (along == default)
                return;
            int parts = (int)Math.Ceiling(Math.Max(Math.Abs(along.X), Math.Abs(along.Y)) / LongestEdgeDeg);
            for (int part = 1; part < parts; part++)
                _vertices.Add(from + (along * ((double)part / parts)));
        }

        _vertices.Add(to);
    }

    private void EndChain(int first, bool isClosed)
    {
        int last = _vertices.Count - 1;
        for (int from = first; from < last; from += EdgesInRun)
        {
            int to = Math.Min(from + EdgesInRun, last);
            _runs.Add(new Run(from, to, from > first ? from - 1 : isClosed ? last - 1 : -1, to == last && !isClosed));
        }
    }

    private Box Enclose(int run)
    {
        Vector low = Vertices[Runs[run].First], high = low;
        for (int n = Runs[run].First + 1; n <= Runs[run].Last; n++)
        {
            low = new Vector(double.MinNative(low.X, Vertices[n].X), double.MinNative(low.Y, Vertices[n].Y));
            high = new Vector(double.MaxNative(high.X, Vertices[n].X), double.MaxNative(high.Y, Vertices[n].Y));
        }

        return Box.Between(low, high, run, 0);
    }

    /// <summary>Puts the tree of some leaves at a place in the list, halving them across their longer side.</summary>
    private void Build(Span<Box> leaves, Span<float> keys, int at)
    {
        Vector low = new(2, 2), high = new(-1, -1);
        foreach (Box leaf in leaves)
        {
            low = new Vector(double.MinNative(low.X, leaf.X - leaf.HalfX), double.MinNative(low.Y, leaf.Y - leaf.HalfY));
            high = new Vector(double.MaxNative(high.X, leaf.X + leaf.HalfX), double.MaxNative(high.Y, leaf.Y + leaf.HalfY));
        }

        Boxes[at] = Box.Between(low, high, leaves.Length == 1 ? leaves[0].Run : -1, at + (2 * leaves.Length) - 1);
        if (leaves.Length == 1)
            return;
        for (int n = 0; n < leaves.Length; n++)
            keys[n] = high.X - low.X > high.Y - low.Y ? leaves[n].X : leaves[n].Y;
        keys[..leaves.Length].Sort(leaves);
        int half = leaves.Length / 2;
        Build(leaves[..half], keys, at + 1);
        Build(leaves[half..], keys, at + (2 * half));
    }

    /// <summary>Joined edges.</summary>
    /// <param name="First">The first vertex.</param>
    /// <param name="Last">The last.</param>
    /// <param name="Before">The vertex before the first, or −1 where the shore comes into the tile.</param>
    /// <param name="Leaves">Whether the shore leaves the tile at the last.</param>
    internal readonly record struct Run(int First, int Last, int Before, bool Leaves);

    /// <summary>A box by its middle and half its sides, its run if it is a leaf, and the next box that is not inside it.</summary>
    internal readonly record struct Box(float X, float Y, float HalfX, float HalfY, int Run, int After)
    {
        public static Box Between(Vector low, Vector high, int run, int after)
        {
            const double Rounding = 2e-7;
            Vector middle = (low + high) * 0.5, half = (high - low) * 0.5;
            return new Box((float)middle.X, (float)middle.Y, (float)(half.X + Rounding), (float)(half.Y + Rounding), run, after);
        }
    }
}
