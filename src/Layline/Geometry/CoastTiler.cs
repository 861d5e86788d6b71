using OutlinePoint = Layline.Geometry.CoastOutline.OutlinePoint;

namespace Layline.Geometry;

/// <summary>Cuts polygons of land into tiles, by halving each ring at whole degrees until every piece fits one.</summary>
internal sealed class CoastTiler(int worlds)
{
    private readonly Dictionary<int, int> _windings = [];
    private readonly Dictionary<int, List<TileVertex[]>> _rings = [];

    /// <summary>Every tile of the world, by <see cref="Coast.IndexOf"/>.</summary>
    public static CoastTile[] Cut(IEnumerable<IReadOnlyList<IReadOnlyList<Position>>> polygons)
    {
        Dictionary<int, CoastTile> tiles = Cut(polygons, []);
        return [.. Enumerable.Range(0, Coast.Columns * Coast.Rows).Select(index => tiles.GetValueOrDefault(index, CoastTile.Water))];
    }

    /// <summary>
    /// The tiles that the shapes touch or enclose. A polygon is an outer ring, then its holes. One whose outer ring is empty is the whole
    /// world, and <paramref name="worlds"/> counts those.
    /// </summary>
    public static Dictionary<int, CoastTile> Cut(IEnumerable<IReadOnlyList<IReadOnlyList<Position>>> polygons,
        IEnumerable<List<ChartPoint>> lines, int worlds = 0)
    {
        List<List<OutlinePoint>> rings = CoastOutline.Rings(polygons);

        // An edge of a line is a ring with no area: out as shore, and back as a cut.
        foreach ((ChartPoint a, ChartPoint b) in lines.SelectMany(line => line.Zip(line.Skip(1))))
            rings.Add([new OutlinePoint(a.Lon, a.Lat, true), new OutlinePoint(b.Lon, b.Lat, false)]);
        return Cut(rings, worlds);
    }

    /// <summary>The tiles that some rings touch or enclose. Land is on their left.</summary>
    public static Dictionary<int, CoastTile> Cut(List<List<OutlinePoint>> rings, int worlds = 0)
    {
        var tiler = new CoastTiler(worlds);
        rings.ForEach(tiler.Halve);
        return tiler._windings.Keys.Union(tiler._rings.Keys).ToDictionary(index => index, tiler.TileAt);
    }

    /// <summary>
    /// Sutherland and Hodgman's clip, which keeps winding numbers. An edge that lies along the cut goes to both sides, as it was.
    /// </summary>
    private static List<OutlinePoint> Clip(List<OutlinePoint> ring, bool alongMeridian, int cut, int side)
    {
        var kept = new List<OutlinePoint>();
        OutlinePoint a = ring[^1];
        foreach (OutlinePoint b in ring)
        {
            double from = side * ((alongMeridian ? a.X : a.Y) - cut), to = side * ((alongMeridian ? b.X : b.Y) - cut);
            if (from >= 0)
                Append(kept, a);
            if ((from >= 0) != (to >= 0))
            {
                double along = from / (from - to);
                bool shore = a.StartsShore && to >= 0; // on the way out, the next edge is the cut itself
                Append(kept, alongMeridian ? new(cut, Between(a.Y, b.Y, along), shore) : new(Between(a.X, b.X, along), cut, shore));
            }

            a = b;
        }

        if (kept.Count > 1 && kept[^1].X == kept[0].X && kept[^1].Y == kept[0].Y)
            kept.RemoveAt(kept.Count - 1);
        return kept;
    }

    /// <summary>Exact at the ends and where they are equal, so that rounding never moves a corner off an earlier cut.</summary>
    private static double Between(double from, double to, double along) =>
        along == 1 ? to : Math.Clamp(from + ((to - from) * along), Math.Min(from, to), Math.Max(from, to));

    /// <summary>Adds a corner. Cuts that run back and forth along one line merge, or they would pile up at every halving.</summary>
    private static void Append(List<OutlinePoint> ring, OutlinePoint next)
    {
        if (ring is [.., { StartsShore: false } a, { StartsShore: false } b]
            && ((a.X == b.X && b.X == next.X) || (a.Y == b.Y && b.Y == next.Y)))
        {
            ring.RemoveAt(ring.Count - 1);
        }

        if (ring is [.., var last] && last.X == next.X && last.Y == next.Y)
            ring.RemoveAt(ring.Count - 1);
        ring.Add(next);
    }

    private void Halve(List<OutlinePoint> ring)
    {
        if (ring.Count < 2)
            return;
        double left = double.MaxValue, right = double.MinValue, bottom = double.MaxValue, top = double.MinValue;
        foreach (OutlinePoint corner in ring)
        {
            (left, right) = (Math.Min(left, corner.X), Math.Max(right, corner.X));
            (bottom, top) = (Math.Min(bottom, corner.Y), Math.Max(top, corner.Y));
        }

        int west = (int)Math.Floor(left), south = Math.Min((int)Math.Floor(bottom), 89);
        int width = (int)Math.Ceiling(right) - west, height = (int)Math.Ceiling(top) - south;
        if (width <= 1 && height <= 1)
        {
            Keep(ring, south, west);
            return;
        }

        bool alongMeridian = width >= height;
        int cut = alongMeridian ? west + (width / 2) : south + (height / 2);
        Halve(Clip(ring, alongMeridian, cut, -1));
        Halve(Clip(ring, alongMeridian, cut, 1));
    }

    private void Keep(List<OutlinePoint> ring, int south, int west)
    {
        int index = Coast.IndexOf(south, west);
        if (!ring.Exists(corner => corner.StartsShore))
        {
            // It follows the tile's border all the way, so its area is the number of times that it goes round.
            _windings[index] = _windings.GetValueOrDefault(index) + (int)Math.Round(CoastOutline.Area(ring));
            return;
        }

        var vertices = new TileVertex[ring.Count];
        for (int n = 0; n < vertices.Length; n++)
            vertices[n] = new TileVertex((float)(ring[n].X - west), (float)(ring[n].Y - south), ring[n].StartsShore);
        _rings.TryAdd(index, []);
        _rings[index].Add(vertices);
    }

    private CoastTile TileAt(int index) =>
        _rings.TryGetValue(index, out List<TileVertex[]>? rings) ? new CoastTile(worlds + _windings.GetValueOrDefault(index), [.. rings])
        : worlds + _windings[index] > 0 ? CoastTile.Land : CoastTile.Water;
}
